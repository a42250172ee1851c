package stipple.tty.device;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.jline.nativ.CLibrary;
import org.jline.nativ.JLineNativeLoader;
import org.jspecify.annotations.Nullable;
import stipple.tty.output.TerminalType;

/** A terminal device, as a rule this process's own: its streams, its size and raw mode, by JLine's native calls. */
public final class TerminalDevice {
    private static final String CONTROLLING_TERMINAL = "/dev/tty";

    /** IGNBRK, BRKINT, PARMRK, ISTRIP, INLCR, IGNCR and ICRNL, which are the same everywhere. */
    private static final long COOKED_INPUT = 0x1EB;

    private static final int MOST_DESCRIPTORS = 1024;
    private static final long OPOST = 1;

    private final int descriptor;
    private final InputStream input;
    private final OutputStream output;
    private final CLibrary.Termios found = new CLibrary.Termios();

    TerminalDevice(InputStream input, OutputStream output, int descriptor) throws IOException {
        this.descriptor = descriptor;
        this.input = input;
        this.output = output;
        if (CLibrary.tcgetattr(descriptor, found) != 0) throw new IOException("its settings cannot be read");
    }

    /** Loads the native library, and says whether that worked. Any thread may call it. */
    static boolean loadLibrary() {
        try {
            TermiosLayout.current();
            return JLineNativeLoader.initialize() && CLibrary.TIOCGWINSZ != 0;
        } catch (RuntimeException | LinkageError unsupported) {
            return false;
        }
    }

    /**
     * @param asFilter whether to use the controlling terminal even if neither standard input nor output is one
     * @throws TerminalUnavailable if the process has no terminal, or TERM names one that cannot move its cursor
     */
    public static TerminalDevice open(Map<String, String> environment, boolean asFilter) {
        requireLibrary();
        boolean onStandardInput = CLibrary.isatty(0) == 1;
        if (!onStandardInput && !asFilter && CLibrary.isatty(1) != 1) throw noTerminal();
        InputStream input = onStandardInput ? new FileInputStream(FileDescriptor.in) : openControllingTerminal();
        requireCursorControl(environment);
        try {
            int descriptor = onStandardInput ? 0 : controllingDescriptor();
            OutputStream output = CLibrary.isatty(1) == 1
                    ? new FileOutputStream(FileDescriptor.out)
                    : new FileOutputStream(CONTROLLING_TERMINAL);
            return new TerminalDevice(input, output, descriptor);
        } catch (IOException failure) {
            throw new TerminalUnavailable("cannot use the terminal: " + failure.getMessage());
        }
    }

    static void requireLibrary() {
        TermiosLayout.current();
        if (!loadLibrary()) throw new TerminalUnavailable("cannot load JLine's native terminal library on this system");
    }

    static void requireCursorControl(Map<String, String> environment) {
        String term = environment.getOrDefault("TERM", "");
        if (term.equals("dumb") || term.equals("unknown"))
            throw new TerminalUnavailable(
                    "terminal type \"" + term + "\" cannot move the cursor; set TERM, or use --batch");
        if (TerminalType.of(environment).dialect() == TerminalType.Dialect.FOREIGN)
            throw new TerminalUnavailable(
                    "terminal type \"" + term + "\" lacks the ANSI cursor controls; set TERM, or use --batch");
    }

    /** In a pipeline, the keys come from the terminal that controls the process. */
    private static InputStream openControllingTerminal() {
        try {
            return new FileInputStream(CONTROLLING_TERMINAL);
        } catch (IOException none) {
            throw noTerminal();
        }
    }

    private static TerminalUnavailable noTerminal() {
        return new TerminalUnavailable("standard input and output are not a terminal; use --batch to run without one");
    }

    /** Java does not tell the number of a file that it has opened. */
    private static int controllingDescriptor() throws IOException {
        for (int descriptor = 0; descriptor < MOST_DESCRIPTORS; descriptor++)
            if (CLibrary.isatty(descriptor) == 1
                    && (descriptor == 1 || CONTROLLING_TERMINAL.equals(CLibrary.ttyname(descriptor))))
                return descriptor;
        throw new IOException("too many files are open");
    }

    public InputStream input() {
        return input;
    }

    public OutputStream output() {
        return output;
    }

    /** A device that does not know its size, such as a serial line, is taken as 80 by 24. */
    public ScreenSize size() {
        return sizeOf(descriptor);
    }

    /** The size of the terminal on standard output, or null if that is not a terminal. */
    public static @Nullable ScreenSize sizeOfOutput() {
        return loadLibrary() && CLibrary.isatty(1) == 1 ? sizeOf(1) : null;
    }

    private static ScreenSize sizeOf(int descriptor) {
        CLibrary.WinSize size = new CLibrary.WinSize();
        CLibrary.ioctl(descriptor, CLibrary.TIOCGWINSZ, size);
        if (size.ws_col <= 0 || size.ws_row <= 0) return new ScreenSize(80, 24, 0, 0);
        return new ScreenSize(size.ws_col, size.ws_row, size.ws_xpixel & 0xFFFF, size.ws_ypixel & 0xFFFF);
    }

    /** Lets every byte through unchanged in both directions. */
    public void enterRawMode() {
        TermiosLayout layout = TermiosLayout.current();
        CLibrary.Termios raw = new CLibrary.Termios();
        CLibrary.tcgetattr(descriptor, raw);
        raw.c_iflag &= ~(COOKED_INPUT | layout.ixon);
        raw.c_lflag &= ~layout.cookedLocal;
        raw.c_oflag &= ~OPOST;
        raw.c_cc[layout.vmin] = 1;
        raw.c_cc[layout.vtime] = 0;
        CLibrary.tcsetattr(descriptor, CLibrary.TCSANOW, raw);
    }

    /** As {@link #restore}, unless a shell has already put its own settings in place. */
    void restoreIfRaw() {
        CLibrary.Termios now = new CLibrary.Termios();
        boolean known = CLibrary.tcgetattr(descriptor, now) == 0;
        if (known && (now.c_lflag & TermiosLayout.current().cookedLocal) == 0 && (now.c_oflag & OPOST) == 0) restore();
    }

    /** Puts back the settings that the device had when it was opened. */
    public void restore() {
        CLibrary.tcsetattr(descriptor, CLibrary.TCSANOW, found);
    }
}
