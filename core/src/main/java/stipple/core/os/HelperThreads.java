package stipple.core.os;

import org.jspecify.annotations.Nullable;

/** Starts threads that do not keep the editor alive, on a system that may refuse them. */
public final class HelperThreads {
    private HelperThreads() {}

    /** Runs the task on a new thread. Null if the limit of processes or of address space is reached. */
    public static @Nullable Thread tryStart(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        try {
            thread.start();
            return thread;
        } catch (OutOfMemoryError refused) {
            // Java reports every refusal so, although the heap has nothing to do with it.
            return null;
        }
    }
}
