package stipple.core.edit.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.Timers_Calls.runAtTime;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.regex.Regex;

/** Counts a search's matches a little at a time, so that typing never waits for it. */
final class MatchCounter {
    private static final long SLICE_NANOS = 15_000_000;
    private static final long SLICE_CHARACTERS = 1 << 18;
    private static final double PAUSE_SECONDS = 0.005;

    private final Lisp lisp;
    private final Search search;
    private @Nullable Count running;

    private static final class Count {
        final Buffer buffer;
        final Regex regex;
        final long currentStart;
        final Consumer<String> report;
        long position;
        long total;
        long current;

        Count(Buffer buffer, Regex regex, long currentStart, Consumer<String> report) {
            this.buffer = buffer;
            this.regex = regex;
            this.currentStart = currentStart;
            this.report = report;
            position = buffer.begin();
        }
    }

    MatchCounter(Lisp lisp, Search search) {
        this.lisp = lisp;
        this.search = search;
    }

    /** Reports a text such as "2/5", now or from a timer, unless the count is stopped first. */
    void start(Buffer buffer, Regex regex, long currentStart, Consumer<String> report) {
        running = new Count(buffer, regex, currentStart, report);
        advance(running);
    }

    void stop() {
        running = null;
    }

    private void advance(Count count) {
        if (count != running) return;
        long deadline = System.nanoTime() + SLICE_NANOS;
        while (count.position < count.buffer.end()) {
            if (System.nanoTime() > deadline) {
                runAtTime(lisp, PAUSE_SECONDS, NIL, JavaFunction.running("count-matches", () -> advance(count)));
                return;
            }
            long last = count.position + SLICE_CHARACTERS;
            Match match = search.startingBetween(count.buffer, count.regex, count.position, last);
            count.position = match == null ? last + 1 : Math.max(match.end(), match.start() + 1);
            if (match != null) count.total++;
            if (match != null && match.start() <= count.currentStart) count.current++;
        }
        count.report.accept(count.current + "/" + count.total);
    }
}
