package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** The last successful search, as Lisp sees it. */
public final class MatchData {
    /** Non-nil keeps searches from changing the match data. */
    @Defvar
    static final String INHIBIT = "inhibit-changing-match-data";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Symbol inhibit;
    private Match last = new Match();
    private @Nullable Buffer source;

    MatchData(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
        inhibit = lisp.intern(INHIBIT);
    }

    public Match last() {
        return last;
    }

    /** The buffer is null for a match in a string. */
    public void set(Match match, @Nullable Buffer buffer) {
        if (lisp.variables().get(inhibit) != NIL) return;
        last = match;
        source = buffer;
    }

    /** Closing the result brings back the match data, moved along with any edits meanwhile. */
    public Restore preserve() {
        if (source == null) {
            Match inString = last;
            return () -> {
                last = inString;
                source = null;
            };
        }
        Object saved = matchData(false, NIL, false);
        return () -> setMatchData(saved, true);
    }

    /** Return a function that brings back the present match data. */
    @Defun("internal--match-data-restorer")
    Object restorer() {
        return JavaFunction.running("restore-match-data", preserve()::close);
    }

    /** Return where GROUP of the last match starts, or nil if it took no part. Group 0 is the whole match. */
    @Defun
    @Nullable
    Long matchBeginning(int group) {
        return has(group) ? last.start(group) : null;
    }

    /** Return where GROUP of the last match ends, or nil if it took no part. Group 0 is the whole match. */
    @Defun
    @Nullable
    Long matchEnd(int group) {
        return has(group) ? last.end(group) : null;
    }

    /** Return the text of GROUP of the last match, or nil. Give STRING if the match was in one. */
    @Defun
    public @Nullable LispString matchString(int group, @Nullable LispString string) {
        return has(group) ? text(last, group, string) : null;
    }

    /** Return what `match-string' does for GROUP and STRING, without text properties. */
    @Defun
    @Nullable
    LispString matchStringNoProperties(int group, @Nullable LispString string) {
        return has(group) ? text(last, group, string).setProperties(PropertyRuns.plain(0)) : null;
    }

    /** The text of a group that took part, in the string or else in the current buffer. */
    public LispString text(Match match, int group, @Nullable LispString string) {
        long start = match.start(group);
        long end = match.end(group);
        if (string == null) return buffers.current().substring(start, end);
        if (start > end || end > string.length()) throw LispError.argsOutOfRange(string, start, end);
        return string.substring((int) start, (int) end);
    }

    /**
     * Return the start and end of each group of the last match. In a buffer they are markers, or with INTEGERS numbers
     * followed by the buffer. The list REUSE is filled in if given, and with RESEAT its old markers are cleared.
     */
    @Defun
    @Primitive
    public Object matchData(@Opt boolean integers, Object reuse, boolean reseat) {
        if (reuse instanceof Cons) length(reuse);
        if (reseat) clearMarkers(reuse);
        int groups = last.groups();
        while (groups > 0 && !last.has(groups - 1)) groups--;
        List<Object> data = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            data.add(place(last.start(group), integers));
            data.add(place(last.end(group), integers));
        }
        if (integers && source != null) data.add(source);
        if (!(reuse instanceof Cons first)) return listOf(data);
        Cons cell = first;
        for (int i = 0; ; i++) {
            cell.car = i < data.size() ? data.get(i) : NIL;
            if (!(cell.cdr instanceof Cons next)) {
                cell.cdr = listOf(data.subList(Math.min(i + 1, data.size()), data.size()));
                return reuse;
            }
            cell = next;
        }
    }

    /** Make DATA, as `match-data' returns it, the last match. With RESEAT, clear its markers. */
    @Defun({"set-match-data", "store-match-data"})
    @Primitive
    public void setMatchData(Object data, @Opt boolean reseat) {
        Object[] items = toArray(data);
        long[] bounds = new long[Math.max(items.length / 2, last.groups()) * 2];
        Arrays.fill(bounds, -1);
        source = items.length > 0 && items[items.length - 1] instanceof Buffer buffer ? buffer : null;
        for (int i = 0; i + 1 < items.length; i += 2) {
            if (items[i] == NIL) continue;
            if (items[i] instanceof Marker marker && marker.isSet()) source = marker.buffer();
            bounds[i] = positionOf(items[i]);
            bounds[i + 1] = positionOf(items[i + 1]);
        }
        last = new Match(bounds);
        if (reseat) clearMarkers(data);
    }

    private boolean has(int group) {
        if (group < 0) throw LispError.argsOutOfRange(group, 0);
        return last.has(group);
    }

    private Object place(long position, boolean integers) {
        if (position < 0) return NIL;
        if (integers || source == null) return position;
        return source.isLive() ? new Marker(source, position, false) : new Marker();
    }

    private static long positionOf(Object place) {
        return place instanceof Marker marker && !marker.isSet() ? 0 : toLong(place);
    }

    private static void clearMarkers(Object list) {
        for (Cons cell : cells(list)) {
            if (cell.car instanceof Marker marker) {
                marker.clear();
                cell.car = NIL;
            }
        }
    }
}
