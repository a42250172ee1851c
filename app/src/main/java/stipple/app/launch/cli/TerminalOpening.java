package stipple.app.launch.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.loop.EventQueue;
import stipple.core.os.HelperThreads;
import stipple.core.terminal.Terminal;
import stipple.tty.device.LocalTerminal;

/** Opens this process's terminal on a second thread, while the editor's thread builds the editor. */
final class TerminalOpening implements Runnable {
    private final Map<String, String> environment;
    private final boolean asFilter;
    private @Nullable Thread thread;
    private @Nullable EventQueue queue;
    private @Nullable Terminal terminal;
    private @Nullable Throwable failure;

    TerminalOpening(Map<String, String> environment, boolean asFilter) {
        this.environment = environment;
        this.asFilter = asFilter;
    }

    /** Begins with what needs no editor. Where no thread can be had, {@link #await} does all the work. */
    void begin() {
        thread = HelperThreads.tryStart("terminal opening", this);
    }

    synchronized void sendInputTo(EventQueue queue) {
        this.queue = queue;
        notifyAll();
    }

    private synchronized EventQueue awaitQueue() throws InterruptedException {
        while (queue == null) wait();
        return queue;
    }

    @Override
    public void run() {
        try {
            LocalTerminal.preload();
            terminal = LocalTerminal.open(awaitQueue(), environment, asFilter);
        } catch (InterruptedException | RuntimeException | Error thrown) {
            failure = thrown;
        }
    }

    /** @throws TerminalUnavailable as {@link LocalTerminal#open} does */
    Terminal await() {
        try {
            if (thread == null) run();
            else thread.join();
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
        if (terminal != null) return terminal;
        if (failure instanceof Error error) throw error;
        throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
    }
}
