package stipple.core.process;

import java.io.Closeable;
import java.io.IOException;
import stipple.core.lisp.value.LispError;
import stipple.core.os.HelperThreads;

/** Small services for the threads that serve processes. */
public final class Background {
    private Background() {}

    /** Runs the task on a thread that does not keep the editor alive. It is an error if the system refuses one. */
    public static Thread start(String name, Runnable task) {
        Thread thread = HelperThreads.tryStart(name, task);
        if (thread == null)
            throw LispError.error(
                    "Cannot start a thread (" + name + "): the limit of processes or of memory is reached");
        return thread;
    }

    /** Waits a little for a thread that has been told to stop. */
    public static void awaitEnd(Thread thread) {
        try {
            thread.join(1000);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Closes something whose other end may be gone already, which is no failure. */
    public static void close(Closeable resource) {
        try {
            resource.close();
        } catch (IOException alreadyBroken) {
            // It is unusable either way, which is all that was wanted.
        }
    }
}
