package stipple.core.edit.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.Timers_Calls.runAtTime;

import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Goes through a search's matches a little at a time, so that typing never waits for it. */
final class MatchCounter {
    private static final long SLICE_NANOS = 15_000_000;
    private static final double PAUSE_SECONDS = 0.005;

    private @Nullable Object running;
    private final Lisp lisp;
    private final Buffers buffers;

    MatchCounter(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /**
     * Takes steps in the current buffer, now or from a timer, and then finishes, unless it is stopped first.
     *
     * @param step given a position, does a little from there, and returns where to go on
     */
    void start(long from, long to, LongUnaryOperator step, Runnable finish) {
        Walk walk = new Walk(buffers.current(), to, step, finish);
        running = walk;
        advance(walk, from);
    }

    void stop() {
        running = null;
    }

    private record Walk(Buffer buffer, long end, LongUnaryOperator step, Runnable finish) {}

    private void advance(Walk walk, long from) {
        if (!walk.equals(running) || !walk.buffer().isLive()) return;
        long deadline = System.nanoTime() + SLICE_NANOS;
        try (Restore current = buffers.select(walk.buffer())) {
            for (long at = from;
                    at < Math.min(walk.end(), walk.buffer().end());
                    at = walk.step().applyAsLong(at)) {
                if (System.nanoTime() <= deadline) continue;
                long reached = at;
                runAtTime(
                        lisp, PAUSE_SECONDS, NIL, JavaFunction.running("count-matches", () -> advance(walk, reached)));
                return;
            }
            walk.finish().run();
        }
    }
}
