package stipple.tty.device;

import org.jline.nativ.CLibrary;

/** Keeps typed keys off the terminal on standard output, while its signal keys go on working. */
public final class OutputEcho {
    private static final int OUTPUT = 1;

    /** ECHO, which is the same everywhere. */
    private static final long ECHO = 0x8;

    private boolean suppressed;

    public synchronized void suppress() {
        suppressed |= change(false);
    }

    public synchronized void restore() {
        if (suppressed) change(true);
        suppressed = false;
    }

    /** Says whether the setting was otherwise. */
    private static boolean change(boolean echoes) {
        if (TerminalDevice.sizeOfOutput() == null) return false;
        CLibrary.Termios settings = new CLibrary.Termios();
        if (CLibrary.tcgetattr(OUTPUT, settings) != 0 || ((settings.c_lflag & ECHO) != 0) == echoes) return false;
        settings.c_lflag ^= ECHO;
        return CLibrary.tcsetattr(OUTPUT, CLibrary.TCSANOW, settings) == 0;
    }
}
