package stipple.tty.device;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import stipple.core.loop.EventQueue;

/** The terminal of another process, opened by name. That process gets the signals, and passes them on. */
public final class LentTerminal extends StreamTerminal {
    /** The process that waits on the terminal meanwhile. */
    public interface Lender {
        /** Whether its shell still leaves the terminal to it. */
        boolean isInForeground();

        /** Has it stop until its shell continues it. */
        void stop();
    }

    private static final long SIZE_POLL_NANOS = 100_000_000;

    private final BorrowedDevice borrowed;
    private final Lender lender;
    private boolean started;
    private boolean taken;
    private volatile boolean closed;

    private LentTerminal(EventQueue queue, Map<String, String> environment, BorrowedDevice borrowed, Lender lender) {
        super(
                queue,
                environment,
                borrowed.device().size(),
                borrowed,
                borrowed.device().output());
        this.borrowed = borrowed;
        this.lender = lender;
        neverBlock();
        borrowed.screenInput(this::admitsInput);
    }

    /**
     * Opens the device, and leaves it as it is until {@link #begin}.
     *
     * @throws TerminalUnavailable if it is not a terminal that the editor can use
     */
    public static LentTerminal open(EventQueue queue, Map<String, String> environment, Path name, Lender lender)
            throws IOException {
        return new LentTerminal(queue, environment, BorrowedDevice.open(name, environment), lender);
    }

    /** Takes the terminal over. If it has been closed meanwhile, the editor hears of a hang-up. */
    public void begin() {
        if (closed) return;
        synchronized (this) {
            if (closed) return;
            started = true;
            taken = true;
            borrowed.device().enterRawMode();
            borrowed.resume();
            start();
        }
    }

    /** A lender that is stopped by force cannot say so. The first key typed at its shell shows it. */
    private boolean admitsInput() {
        if (lender.isInForeground()) {
            // A shell may sit on a signal that comes just as it begins to wait.
            checkSize();
            return true;
        }
        borrowed.pause();
        aside(this::giveBack);
        return false;
    }

    /** Looks at the size from now on, for a lender that cannot tell when it changes. */
    public void watchSize() {
        Threads.tryStartDaemon("terminal size", () -> {
            while (!closed) {
                LockSupport.parkNanos(SIZE_POLL_NANOS);
                checkSize();
            }
        });
    }

    public void checkSize() {
        if (closed) return;
        ScreenSize now = borrowed.device().size();
        if (!now.equals(size())) resized(now);
    }

    @Override
    public String name() {
        return borrowed.name();
    }

    /** Only the lender stops. The editor goes on, and takes the screen again at {@link #resume}. */
    @Override
    public void suspend() {
        aside(() -> {
            giveBack();
            lender.stop();
        });
    }

    public synchronized void resume() {
        if (closed || !started) return;
        taken = true;
        borrowed.device().enterRawMode();
        borrowed.resume();
        takeScreen();
        checkSize();
        resumed();
    }

    @Override
    public boolean isClients() {
        return true;
    }

    private synchronized void giveBack() {
        if (!taken) return;
        taken = false;
        releaseScreen();
        borrowed.pause();
        borrowed.device().restoreIfRaw();
    }

    /** The lender is going: gives the terminal back, and tells the editor that it is lost. */
    public void withdraw() {
        hangUp();
        close();
    }

    @Override
    public synchronized void close() {
        if (closed) return;
        closed = true;
        giveBack();
        silence();
        borrowed.close();
    }
}
