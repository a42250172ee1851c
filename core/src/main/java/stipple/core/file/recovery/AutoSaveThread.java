package stipple.core.file.recovery;

import stipple.core.os.HelperThreads;

/** Runs a round of auto-saving a second after it is asked for, whatever the editor's thread is doing. */
final class AutoSaveThread {
    private static final long DELAY_MILLISECONDS = 1000;
    /** An idle thread is kept this long, since the system may refuse a new one. */
    private static final long LINGER_MILLISECONDS = 600_000;

    private final Runnable round;
    private boolean wanted;
    private boolean running;

    AutoSaveThread(Runnable round) {
        this.round = round;
    }

    /** Asks for a round. False if there is no thread to run it, and none can be started. */
    synchronized boolean request() {
        if (!wanted) notifyAll();
        wanted = true;
        if (!running) running = HelperThreads.tryStart("auto-save", this::run) != null;
        return running;
    }

    private void run() {
        boolean idle = false;
        try {
            while (awaitRequest()) {
                Thread.sleep(DELAY_MILLISECONDS);
                takeRequest();
                round.run();
            }
            idle = true;
        } catch (InterruptedException | OutOfMemoryError stopped) {
            // The next request starts another thread.
        } finally {
            if (!idle) stopped();
        }
    }

    private synchronized boolean awaitRequest() throws InterruptedException {
        long end = System.currentTimeMillis() + LINGER_MILLISECONDS;
        for (long left = LINGER_MILLISECONDS; !wanted && left > 0; left = end - System.currentTimeMillis()) wait(left);
        running = wanted;
        return running;
    }

    private synchronized void takeRequest() {
        wanted = false;
    }

    private synchronized void stopped() {
        running = false;
    }
}
