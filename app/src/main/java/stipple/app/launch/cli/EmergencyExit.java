package stipple.app.launch.cli;

import static stipple.core.file.recovery.AutoSaves_Calls.doAutoSave;
import static stipple.core.loop.CommandLoop_Calls.killEmacs;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.printing.Complaints;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.EditorExit;
import stipple.core.loop.EventQueue;

/**
 * Ends the program after a signal, or a failure that nothing caught on any thread: unsaved work is auto-saved, the
 * terminal is given back, and then a failure is told in one line. The editor's thread is asked to do that, and another
 * does it if that one is stuck.
 */
final class EmergencyExit implements Thread.UncaughtExceptionHandler {
    private static final long ASK_MILLIS = 100;
    private static final int ASKS = 15;
    private static final long RESCUE_MILLIS = 10_000;
    private static final long EXIT_MILLIS = 5000;
    private static final long TIDY_MILLIS = 1000;

    private final Host process;
    private final Thread mainThread = Thread.currentThread();
    private final AtomicBoolean rescueBegun = new AtomicBoolean();
    private final CountDownLatch rescued = new CountDownLatch(1);
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile @Nullable Supervised editor;
    private volatile @Nullable Runnable terminalRestorer;
    private volatile @Nullable String complaint;
    private boolean told;

    private record Supervised(Lisp lisp, EventQueue queue) {}

    /** An editor's whole life. It returns the exit status, or throws {@link EditorExit}. */
    interface Session {
        int run() throws IOException;
    }

    /** Is made on the thread that runs the program. */
    EmergencyExit(Host process) {
        this.process = process;
    }

    void restoreTerminalWith(Runnable restorer) {
        terminalRestorer = restorer;
    }

    /**
     * Runs the session, and returns its exit status.
     *
     * @param signalStatus the status when a signal ends the JVM meanwhile, or null for 128 plus the signal's number
     */
    int supervise(Lisp lisp, @Nullable Integer signalStatus, Session session) {
        editor = new Supervised(lisp, lisp.service(EventQueue.class));
        Thread onSignal = new Thread("termination") {
            @Override
            public void run() {
                if (signalStatus == null) stopEditor(Main.ERROR_STATUS);
                else terminate(signalStatus);
            }
        };
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            return session.run();
        } catch (EditorExit exit) {
            return exit.status();
        } catch (IOException | RuntimeException | Error failure) {
            note(failure);
            if (rescueBegun.compareAndSet(false, true)) autoSave(lisp);
            return Main.ERROR_STATUS;
        } finally {
            editor = null;
            withdraw(onSignal);
        }
    }

    private static void withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException running) {
            // It waits for finish().
        }
    }

    /** Logs the failure. The first one is what {@link #finish} tells. */
    void note(Throwable failure) {
        // Describing it needs memory, which may be what has run out.
        boolean first = complaint == null;
        if (first) complaint = "stopped by an internal error";
        String line = Complaints.describe(process.environment(), failure);
        if (first) complaint = line;
    }

    /** Why the program is failing; null if it is not. */
    @Nullable
    String complaint() {
        return complaint;
    }

    /** The program's last step, with the terminal given back. Returns the exit status. */
    int finish(int status) {
        try {
            return tell() ? Main.ERROR_STATUS : status;
        } finally {
            finished.countDown();
        }
    }

    private synchronized boolean tell() {
        String line = complaint;
        if (line != null && !told) Main.complain(process, "stipple: " + line);
        told |= line != null;
        return told;
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
        try {
            note(failure);
        } finally {
            if (editor == null) mainThread.interrupt();
            terminate(Main.ERROR_STATUS);
        }
    }

    /** Ends the process with this status. Any thread but the editor's may call it. */
    void terminate(int status) {
        try {
            stopEditor(status);
        } finally {
            Runtime.getRuntime().halt(complaint == null ? status : Main.ERROR_STATUS);
        }
    }

    private void stopEditor(int status) {
        try {
            Supervised running = editor;
            boolean answers = running == null || rescue(running.lisp(), running.queue(), status);
            if (answers && finished.await(EXIT_MILLIS, TimeUnit.MILLISECONDS)) {
                tell();
                return;
            }
            Runnable restorer = terminalRestorer;
            if (restorer != null) runAside(restorer, TIDY_MILLIS);
            runAside(this::flushOutput, TIDY_MILLIS);
            runAside(this::tell, TIDY_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns whether the editor's own thread has auto-saved, and so is on its way out. */
    private boolean rescue(Lisp lisp, EventQueue queue, int status) throws InterruptedException {
        Runnable leave = () -> {
            if (!rescueBegun.compareAndSet(false, true)) return;
            autoSave(lisp);
            killEmacs(lisp, status);
        };
        queue.post(leave);
        for (int asked = 0; asked < ASKS && !rescueBegun.get(); asked++) {
            lisp.interrupt(leave);
            if (finished.await(ASK_MILLIS, TimeUnit.MILLISECONDS)) return true;
        }
        if (!rescueBegun.compareAndSet(false, true)) return rescued.await(RESCUE_MILLIS, TimeUnit.MILLISECONDS);
        // A thread that does not answer is most likely blocked in a read or a write, and so leaves the buffers alone.
        runAside(() -> autoSave(lisp), RESCUE_MILLIS);
        return false;
    }

    private void autoSave(Lisp lisp) {
        try {
            lisp.clearQuit();
            doAutoSave(lisp, true);
        } catch (EditorExit outputIsGone) {
            // The program is ending as it is.
        } catch (RuntimeException | Error failure) {
            note(failure);
        } finally {
            rescued.countDown();
        }
    }

    private void flushOutput() {
        try {
            process.out().flush();
        } catch (IOException | RuntimeException readerIsGone) {
            // Nobody is left to tell.
        }
    }

    /** The action may block for ever, on a terminal or a pipe that nobody reads. */
    private void runAside(Runnable action, long patienceMillis) throws InterruptedException {
        Thread thread = new Thread(action, "emergency exit");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((unusedThread, failure) -> note(failure));
        try {
            thread.start();
        } catch (OutOfMemoryError noMoreThreads) {
            action.run();
        }
        thread.join(patienceMillis);
    }
}
