package stipple.core.file.recovery;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Writes changed buffers a second after their first change, whatever the editor's thread is doing. */
final class AutoSaveThread {
    private static final long DELAY_MILLISECONDS = 1000;

    private final Set<UnsavedWork> waiting = new LinkedHashSet<>();
    private final Consumer<UnsavedWork> write;
    private boolean running;

    AutoSaveThread(Consumer<UnsavedWork> write) {
        this.write = write;
    }

    synchronized void schedule(UnsavedWork work) {
        waiting.add(work);
        if (running) return;
        running = true;
        Thread thread = new Thread(this::run, "auto-save");
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            Thread.sleep(DELAY_MILLISECONDS);
            for (UnsavedWork work : take()) write.accept(work);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            finish();
        }
    }

    private synchronized List<UnsavedWork> take() {
        List<UnsavedWork> taken = List.copyOf(waiting);
        waiting.clear();
        return taken;
    }

    private synchronized void finish() {
        running = false;
        if (!waiting.isEmpty()) schedule(waiting.iterator().next());
    }
}
