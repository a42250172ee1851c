package stipple.tty.device;

/** Starts the threads that serve a terminal. None of them keeps the process alive. */
public final class Threads {
    private Threads() {}

    public static Thread startDaemon(String name, Runnable body) {
        Thread thread = new Thread(body, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
