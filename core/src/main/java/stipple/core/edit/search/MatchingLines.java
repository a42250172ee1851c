package stipple.core.edit.search;

import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.regex.Regex;

/** Counts matches, and deletes, keeps or copies the lines that hold them. */
@Feature("replace")
final class MatchingLines {
    private final Search search;
    private final SearchPatterns patterns;
    private final RegionMark region;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;

    MatchingLines(
            Lisp lisp,
            Search search,
            SearchPatterns patterns,
            RegionMark region,
            Buffers buffers,
            Caret caret,
            Excursions excursions) {

        this.search = search;
        this.patterns = patterns;
        this.region = region;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
    }

    /** Delete the whole lines after point, or from START to END, that no match for REGEXP touches. If INTERACTIVE, use the active region. */
    @Command(
            name = {"keep-lines", "delete-non-matching-lines"},
            value = "*",
            reader = "readKeep")
    void keepLines(String regexp, @Nullable Long start, @Nullable Long end, boolean interactive) {
        Regex regex = patterns.typed(regexp);
        long last = enter(start, end, interactive);
        Marker limit = excursions.limitAt(
                last == caret.pointMax() ? last : caret.buffer().lineStart(last), false);
        long unmatched = caret.atLineStart() ? caret.point() : caret.buffer().lineStart(caret.point(), 1);
        for (long at = unmatched; at < limit.position(); ) {
            lisp.pollQuit();
            Match match = search.forward(caret.buffer(), regex, at, limit.position());
            long doomed = Math.max(
                    0, (match == null ? limit.position() : caret.buffer().lineStart(match.start())) - unmatched);
            if (doomed > 0) caret.delete(unmatched, unmatched + doomed);
            if (match == null) return;
            unmatched = caret.buffer().lineStart(match.end() - doomed, 1);
            at = match.end() - doomed + (match.isEmpty() ? 1 : 0);
        }
    }

    /** Delete the lines after point, or from START to END, that hold a match for REGEXP, and return how many. If INTERACTIVE, use the active region. */
    @Command(
            name = {"flush-lines", "delete-matching-lines"},
            value = "*",
            reader = "readFlush")
    long flushLines(String regexp, @Nullable Long start, @Nullable Long end, boolean interactive) {
        return report(interactive, "Deleted", eachLine(regexp, enter(start, end, interactive), caret::delete));
    }

    /** Do as `flush-lines' does, and save the deleted lines as one kill. */
    @Command(value = "*", reader = "readKill")
    long killMatchingLines(String regexp, @Nullable Long start, @Nullable Long end, boolean interactive) {
        return report(interactive, "Killed", save(regexp, enter(start, end, interactive), true));
    }

    /** Save the lines that `flush-lines' would delete as one kill, and return how many. */
    @Command(reader = "readCopy")
    long copyMatchingLines(String regexp, @Nullable Long start, @Nullable Long end, boolean interactive) {
        return report(interactive, "Copied", save(regexp, enter(start, end, interactive), false));
    }

    /** Return the number of matches for REGEXP after point, or from START to END. If INTERACTIVE, use the active region and show it. */
    @Command(
            name = {"how-many", "count-matches"},
            reader = "readCount")
    long howMany(String regexp, @Nullable Long start, @Nullable Long end, boolean interactive) {
        Regex regex = patterns.typed(regexp);
        long count = 0;
        try (Restore point = buffers.saveExcursion()) {
            long limit = enter(start, end, interactive);
            for (long at = caret.point(); at < limit; count++) {
                lisp.pollQuit();
                Match match = search.forward(caret.buffer(), regex, at, limit);
                if (match == null) break;
                at = match.end() + (match.isEmpty() ? 1 : 0);
            }
        }
        if (interactive) lisp.message(SearchPatterns.counted(count, "occurrence", "occurrences"));
        return count;
    }

    List<Object> readKeep() {
        return read("Keep lines containing match for regexp");
    }

    List<Object> readFlush() {
        return read("Flush lines containing match for regexp");
    }

    List<Object> readKill() {
        return read("Kill lines containing match for regexp");
    }

    List<Object> readCopy() {
        return read("Copy lines containing match for regexp");
    }

    List<Object> readCount() {
        return read("How many matches for regexp");
    }

    private List<Object> read(String prompt) {
        return List.of(LispString.of(patterns.askWithoutDefault(prompt)), NIL, NIL, T);
    }

    /** Goes to the start of the text to work on, and returns its end. */
    private long enter(@Nullable Long start, @Nullable Long end, boolean interactive) {
        if (start == null && interactive && regionActiveP(lisp))
            return enter(region.regionBeginning(), region.regionEnd(), false);
        if (start == null) return caret.pointMax();
        long other = end == null ? caret.pointMax() : end;
        caret.goTo(Math.min(start, other));
        return caret.buffer().clamp(Math.max(start, other));
    }

    private long save(String regexp, long end, boolean deletes) {
        List<LispString> lines = new ArrayList<>();
        long count = eachLine(regexp, end, (from, to) -> {
            lines.add(caret.buffer().substring(from, to));
            if (deletes) caret.delete(from, to);
        });
        if (count > 0) killNew(lisp, LispString.concat(lines.toArray(new LispString[0])));
        return count;
    }

    /** The action, which may delete them, gets the bounds of the lines of each match. */
    private long eachLine(String regexp, long end, BiConsumer<Long, Long> action) {
        Regex regex = patterns.typed(regexp);
        Marker limit = excursions.limitAt(end, false);
        long count = 0;
        for (long at = caret.point(); at < limit.position(); count++) {
            lisp.pollQuit();
            Match match = search.forward(caret.buffer(), regex, at, limit.position());
            if (match == null) break;
            long following = caret.pointMax() - caret.buffer().lineStart(match.end(), 1);
            action.accept(caret.buffer().lineStart(match.start()), caret.pointMax() - following);
            at = caret.pointMax() - following;
        }
        return count;
    }

    private long report(boolean interactive, String verb, long count) {
        if (interactive) lisp.message(verb + " " + SearchPatterns.counted(count, "matching line", "matching lines"));
        return count;
    }
}
