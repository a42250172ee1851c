package stipple.tty.device;

import org.jspecify.annotations.Nullable;
import stipple.core.os.HelperThreads;

/** Starts the threads that serve a terminal. None of them keeps the process alive. */
public final class Threads {
    private Threads() {}

    public static Thread startDaemon(String name, Runnable body) {
        Thread thread = new Thread(body, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Null if the system allows no more threads for now. */
    public static @Nullable Thread tryStartDaemon(String name, Runnable body) {
        return HelperThreads.tryStart(name, body);
    }
}
