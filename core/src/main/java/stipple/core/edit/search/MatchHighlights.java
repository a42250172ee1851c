package stipple.core.edit.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** Highlights the current match of a search or a query replace, and its groups. */
@Feature("isearch")
final class MatchHighlights {
    /** Non-nil highlights the current match of an incremental search. */
    @Defvar("t")
    static final String CURRENT = "search-highlight";
    /** Non-nil highlights the groups of that match too, in the faces `isearch-group-1' and so on by turns. */
    @Defvar("t")
    static final String GROUPS = "search-highlight-submatches";
    /** The face of the current match of an incremental search. */
    @Defvar("isearch")
    static final String FACE = "isearch-face";
    /** The overlay on the current match of an incremental search, or nil. */
    @Defvar
    static final String OVERLAY = "isearch-overlay";
    /** The overlays on the groups of that match. */
    @Defvar
    static final String GROUP_OVERLAYS = "isearch-submatches-overlays";

    /** The odd groups of the current match. */
    @Defface("((((class color) (min-colors 88)) :background \"orchid\" :foreground \"black\") (t :inherit isearch))")
    static final String ODD = "isearch-group-1";
    /** The even groups of the current match. */
    @Defface(
            "((((class color) (min-colors 88)) :background \"dark magenta\" :foreground \"white\") (t :inherit isearch))")
    static final String EVEN = "isearch-group-2";

    static final int PRIORITY = 1001;

    private final Lisp lisp;
    private final Buffers buffers;

    MatchHighlights(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Highlight the text from START to END as the current match of a search. MATCH-DATA, as integers, gives a regexp's groups. */
    @Defun
    void isearchHighlight(long start, long end, @Opt Object matchData) {
        if (lisp.isTrue(CURRENT)) showMatch(OVERLAY, start, end, lisp.value(FACE));
        showGroups(GROUP_OVERLAYS, lisp.isTrue(GROUPS) && lisp.isTrue(IsearchState.REGEXP) ? matchData : NIL);
    }

    /** Remove the highlight from the current match of a search. */
    @Defun
    void isearchDehighlight() {
        remove(OVERLAY);
        remove(GROUP_OVERLAYS);
    }

    void showMatch(String variable, long start, long end, Object face) {
        remove(variable);
        lisp.set(variable, add(start, end, face, PRIORITY));
    }

    void showGroups(String variable, Object matchData) {
        remove(variable);
        boolean odd = true;
        for (Object rest = cddr(matchData); cdr(rest) != NIL; rest = cddr(rest), odd = !odd)
            if (car(rest) instanceof Long start && cadr(rest) instanceof Long end)
                lisp.set(
                        variable,
                        cons(add(start, end, lisp.intern(odd ? ODD : EVEN), PRIORITY + 1), lisp.value(variable)));
    }

    /** Deletes the overlay, or list of them, that the variable holds. */
    void remove(String variable) {
        Object held = lisp.value(variable);
        for (Object each : toArray(held instanceof Overlay ? list(held) : held))
            if (each instanceof Overlay overlay) overlay.delete();
        lisp.set(variable, NIL);
    }

    Overlay add(long from, long to, Object face, int priority) {
        Buffer buffer = buffers.current();
        return buffer.overlays()
                .add(buffer.clamp(Math.min(from, to)), buffer.clamp(Math.max(from, to)))
                .put(lisp.intern("face"), face)
                .put(lisp.intern("priority"), priority);
    }
}
