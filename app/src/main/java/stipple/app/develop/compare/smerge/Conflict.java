package stipple.app.develop.compare.smerge;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.lisp.value.LispError;

/** A conflict between its markers. The base is there only in the style of diff3. */
record Conflict(long start, Piece upper, @Nullable Piece base, Piece lower, long end) {
    static final String BEGIN = "^<<<<<<< .*\n";
    private static final String MARKER =
            "^\\(?:<<<<<<< .*\n\\||||||||\\(?: .*\\)?\r?\n\\|=======\r?\n\\|>>>>>>> .*\n?\\)";

    /** The conflict whose first marker starts here; null if the others do not follow in order. */
    static @Nullable Conflict startingAt(Search search, Buffer buffer, long start, long limit) {
        List<Match> markers = new ArrayList<>();
        StringBuilder kinds = new StringBuilder();
        int depth = 0;
        for (long at = start; kinds.indexOf(">") < 0 && kinds.length() < 4; ) {
            Match marker = search.forward(buffer, search.regexp(MARKER, false), at, limit);
            if (marker == null) return null;
            int kind = buffer.charAfter(marker.start());
            if (kind == '<') depth++;
            // A conflict inside this one is only text.
            if (depth == 1) {
                markers.add(marker);
                kinds.appendCodePoint(kind);
            }
            if (kind == '>') depth--;
            at = marker.end();
        }
        if (!"<=>".contentEquals(kinds) && !"<|=>".contentEquals(kinds)) return null;
        List<Piece> parts = new ArrayList<>();
        for (int i = 1; i < markers.size(); i++)
            parts.add(new Piece(
                    buffer,
                    /* start= */ markers.get(i - 1).end(),
                    /* end= */ markers.get(i).start()));
        return new Conflict(
                start,
                parts.get(0),
                parts.size() == 3 ? parts.get(1) : null,
                parts.get(parts.size() - 1),
                markers.get(markers.size() - 1).end());
    }

    /** The first whole conflict that starts at or after a position. */
    static @Nullable Conflict from(Search search, Buffer buffer, long position, long limit) {
        for (long at = position; at < limit; ) {
            Match begin = search.forward(buffer, search.regexp(BEGIN, false), at, limit);
            if (begin == null) break;
            Conflict conflict = startingAt(search, buffer, begin.start(), limit);
            if (conflict != null) return conflict;
            at = begin.end();
        }
        return null;
    }

    /** The conflict around point, or that ends at it. */
    static Conflict atPoint(Search search, Buffer buffer) {
        Match begin = search.startingBetween(buffer, search.regexp(BEGIN, false), buffer.point(), buffer.begin());
        Conflict conflict = begin == null ? null : startingAt(search, buffer, begin.start(), buffer.end());
        if (conflict == null || buffer.point() > conflict.end)
            throw LispError.userError("Point not in conflict region");
        return conflict;
    }

    List<Piece> versions() {
        return base == null ? List.of(upper, lower) : List.of(upper, base, lower);
    }

    Piece requireBase() {
        if (base == null) throw LispError.userError("No `base'");
        return base;
    }

    Piece versionAt(long position) {
        for (Piece version : versions()) if (version.start() <= position && position <= version.end()) return version;
        throw LispError.userError("Not inside a version");
    }
}
