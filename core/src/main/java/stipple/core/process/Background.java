package stipple.core.process;

import java.io.Closeable;
import java.io.IOException;

/** Small services for the threads that serve processes. */
public final class Background {
    private Background() {}

    /** Runs the task on a thread that does not keep the editor alive. */
    public static void start(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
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
