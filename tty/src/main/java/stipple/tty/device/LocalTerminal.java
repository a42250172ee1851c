package stipple.tty.device;

import java.util.Map;
import stipple.core.display.FrameMatrix;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.EventQueue;

/** The terminal that this process runs on. */
public final class LocalTerminal extends StreamTerminal {
    private static final int QUIT_CHAR = 7;

    private final TerminalDevice device;

    private boolean closed;
    private boolean handlesSignals;

    /** The next SIGCONT is the end of our own suspension, which has already taken the screen back. */
    private boolean resumed;

    private LocalTerminal(EventQueue queue, Map<String, String> environment, TerminalDevice device) {
        super(queue, environment, device.size(), device.input(), device.output());
        this.device = device;
    }

    /** Loads the native library ahead of {@link #open}. Any thread may call it. */
    public static void preload() {
        TerminalDevice.loadLibrary();
    }

    /**
     * Takes the terminal over. It is given back by {@link #close}, or else when the JVM ends.
     *
     * @param asFilter whether standard input and output may both be pipes
     * @throws TerminalUnavailable if there is no terminal, it is a dumb one, or no thread can read it
     */
    public static LocalTerminal open(EventQueue queue, Map<String, String> environment, boolean asFilter) {
        LocalTerminal terminal = new LocalTerminal(queue, environment, TerminalDevice.open(environment, asFilter));
        Runtime.getRuntime().addShutdownHook(new Thread(terminal::close, "terminal restore"));
        terminal.device.enterRawMode();
        try {
            terminal.start();
        } catch (TerminalUnavailable noThread) {
            terminal.close();
            throw noThread;
        }
        return terminal;
    }

    /** Setting up the signals would delay the first frame. Until then nothing is unsaved, and the JVM's own handling will do. */
    @Override
    public void show(FrameMatrix frame) {
        super.show(frame);
        if (handlesSignals) return;
        handlesSignals = true;
        handleSignals();
    }

    private void handleSignals() {
        Runnable hangUp = this::hangUp;
        ProcessSignals.handle("HUP", hangUp);
        ProcessSignals.handle("TERM", hangUp);
        ProcessSignals.handle("WINCH", () -> resized(device.size()));
        ProcessSignals.handle("INT", () -> post(new InputEvent.Char(QUIT_CHAR)));
        ProcessSignals.handle("TSTP", this::tryToSuspend);
        ProcessSignals.handle("CONT", this::continued);
        checkSize();
    }

    @Override
    public void suspend() {
        if (!tryToSuspend()) throw LispError.error("Cannot suspend: no process can be started now");
    }

    private synchronized boolean tryToSuspend() {
        if (closed) return true;
        releaseScreen();
        device.restore();
        try {
            resumed = ProcessSignals.stopJob();
            return resumed;
        } finally {
            takeBack();
        }
    }

    /** After SIGSTOP, which cannot be caught, the shell has had the terminal. */
    private synchronized void continued() {
        if (!closed && !resumed) takeBack();
        resumed = false;
    }

    private void takeBack() {
        device.enterRawMode();
        takeScreen();
        checkSize();
    }

    private void checkSize() {
        ScreenSize size = device.size();
        ScreenSize known = size();
        if (size.columns() != known.columns()
                || size.rows() != known.rows()
                || size.pixelWidth() != known.pixelWidth()
                || size.pixelHeight() != known.pixelHeight()) resized(size);
    }

    @Override
    public synchronized void close() {
        if (closed) return;
        closed = true;
        stop();
        device.restore();
    }
}
