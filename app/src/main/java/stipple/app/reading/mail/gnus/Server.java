package stipple.app.reading.mail.gnus;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import stipple.app.reading.mail.source.Store;

/** A store with the one thread that may use it. */
final class Server {
    /** As "nnimap+work". */
    final String name;

    final Store store;
    /** Runs on the editor's thread before work that may connect: it finds the password. */
    final Runnable prepare;

    final ExecutorService worker =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), task -> {
                Thread thread = new Thread(task, "gnus");
                thread.setDaemon(true);
                return thread;
            });

    Server(String name, Store store, Runnable prepare) {
        this.name = name;
        this.store = store;
        this.prepare = prepare;
    }

    boolean isNews() {
        return name.startsWith("nntp+");
    }
}
