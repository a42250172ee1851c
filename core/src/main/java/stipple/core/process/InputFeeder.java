package stipple.core.process;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Writes to a process on a thread of its own, so that one that does not read cannot hang the editor. */
final class InputFeeder {
    private final OutputStream sink;
    private final Runnable onIdle;
    private final ArrayDeque<Step> steps = new ArrayDeque<>();
    private boolean busy;

    /** Something done to the stream. */
    interface Step {
        void apply(OutputStream sink) throws IOException;
    }

    /** {@code onIdle} runs on the writing thread whenever it has caught up. */
    InputFeeder(OutputStream sink, Runnable onIdle) {
        this.sink = sink;
        this.onIdle = onIdle;
    }

    synchronized void add(Step step) {
        steps.add(step);
        if (!busy) Background.start("process input", this::feed);
        busy = true;
    }

    synchronized int backlog() {
        return steps.size();
    }

    /** Waits for at most so long until all is written, and says whether it is. */
    synchronized boolean awaitIdle(long millis) {
        long end = System.nanoTime() + millis * 1_000_000;
        try {
            while (busy && System.nanoTime() < end) wait(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !busy;
    }

    private synchronized @Nullable Step next() {
        Step step = steps.poll();
        busy = step != null;
        notifyAll();
        return step;
    }

    private void feed() {
        for (Step step; (step = next()) != null; ) {
            try {
                step.apply(sink);
                sink.flush();
            } catch (IOException readerGone) {
                // The process has stopped reading. Its status will tell why.
            }
        }
        onIdle.run();
    }
}
