package stipple.tty.device;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jline.nativ.CLibrary;
import org.jline.nativ.JLineLibrary;
import stipple.core.os.PseudoTerminal;

/** A pseudo-terminal for a child process, made with JLine's native calls. */
public final class NativePseudoTerminal implements PseudoTerminal {
    private static final long ECHO = 0x8;

    private final int master;
    private final String name;
    private final FileDescriptor slave;
    private final FileInputStream output;
    private final FileOutputStream input;

    /** Makes these for the editor's core. */
    public static final class Source implements PseudoTerminal.Provider {
        @Override
        public PseudoTerminal open() throws IOException {
            int[] master = new int[1];
            int[] slave = new int[1];
            if (!TerminalDevice.loadLibrary() || CLibrary.openpty(master, slave, null, null, null) != 0)
                throw new IOException("no pseudo-terminal is available");
            return new NativePseudoTerminal(master[0], slave[0]);
        }
    }

    private NativePseudoTerminal(int master, int slave) {
        this.master = master;
        this.slave = JLineLibrary.newFileDescriptor(slave);
        name = CLibrary.ttyname(slave);
        FileDescriptor descriptor = JLineLibrary.newFileDescriptor(master);
        output = new FileInputStream(descriptor);
        input = new FileOutputStream(descriptor);
        CLibrary.Termios settings = new CLibrary.Termios();
        CLibrary.tcgetattr(slave, settings);
        settings.c_lflag &= ~ECHO;
        settings.c_oflag &= ~TermiosLayout.current().onlcr;
        settings.c_iflag &= ~TermiosLayout.current().ixon;
        TermiosLayout.current().disableErasing(settings.c_cc);
        CLibrary.tcsetattr(slave, CLibrary.TCSANOW, settings);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public InputStream output() {
        return output;
    }

    @Override
    public OutputStream input() {
        return input;
    }

    @Override
    public ProcessBuilder.Redirect childSide() {
        return JLineLibrary.newRedirectPipe(slave);
    }

    @Override
    public void releaseChildSide() throws IOException {
        new FileInputStream(slave).close();
    }

    @Override
    public void resize(int columns, int rows) {
        CLibrary.ioctl(master, CLibrary.TIOCSWINSZ, new CLibrary.WinSize((short) rows, (short) columns));
    }

    @Override
    public long foregroundGroup() {
        int[] group = new int[1];
        return CLibrary.ioctl(master, TermiosLayout.current().tiocgpgrp, group) == 0 ? group[0] : 0;
    }

    @Override
    public void close() throws IOException {
        output.close();
    }
}
