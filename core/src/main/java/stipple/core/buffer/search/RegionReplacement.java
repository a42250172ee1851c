package stipple.core.buffer.search;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.declare.Defun;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.regex.Regex;

/** Replaces every match in a region, for programs. */
final class RegionReplacement {
    private final Buffers buffers;
    private final Search search;
    private final MatchData matchData;
    private final MatchReplacement replacer;

    RegionReplacement(Buffers buffers, Search search, MatchData matchData, MatchReplacement replacer) {
        this.buffers = buffers;
        this.search = search;
        this.matchData = matchData;
        this.replacer = replacer;
    }

    /** Replace each STRING from START, or point, to END with REPLACEMENT, minding case. Return how many, or nil. */
    @Defun
    @Nullable
    Long replaceStringInRegion(String string, LispString replacement, @Nullable Long start, @Nullable Long end) {
        return replaceAll(search.literal(string, false), replacement, true, start, end);
    }

    /** Replace each match for REGEXP from START, or point, to END with REPLACEMENT, minding case. Return how many, or nil. */
    @Defun
    @Nullable
    Long replaceRegexpInRegion(String regexp, LispString replacement, @Nullable Long start, @Nullable Long end) {
        return replaceAll(search.regexp(regexp, false), replacement, false, start, end);
    }

    private @Nullable Long replaceAll(
            Regex regex, LispString replacement, boolean literal, @Nullable Long start, @Nullable Long end) {
        Buffer buffer = buffers.current();
        if (start != null && start < buffer.begin()) throw LispError.error("Start before start of buffer");
        if (end != null && end > buffer.end()) throw LispError.error("End after end of buffer");
        long after = end == null ? 0 : buffer.end() - end;
        long count = 0;
        try (Restore point = buffers.saveExcursion()) {
            for (long at = start == null ? buffer.point() : start; at <= buffer.end() - after; count++) {
                Match match = search.forward(buffer, regex, at, buffer.end() - after);
                if (match == null) break;
                matchData.set(match, buffer);
                replacer.replaceMatch(replacement, true, literal, null, 0);
                at = buffer.point() + (match.isEmpty() ? 1 : 0);
            }
        }
        return count == 0 ? null : count;
    }
}
