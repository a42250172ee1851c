package stipple.core.edit.paren;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.deleteOverlay;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.makeOverlay;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.buffer.syntax.Parsing_Calls.scanLists;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.matchingParen;
import static stipple.core.display.ScreenPositions_Calls.posVisibleInWindowP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.loop.Waiter_Calls.sitFor;
import static stipple.core.minibuffer.MinibufferMessages_Calls.minibufferMessage;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferp;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Showing which bracket goes with the one at point. */
@Feature("paren")
@Provides(preloaded = true)
final class ParenMatching {
    /** The face of a bracket and its partner. */
    @Defface(
            "((((class color) (background light)) :background \"turquoise\") (((class color) (background dark)) :background \"steelblue3\") (t :underline t))")
    static final String MATCH_FACE = "show-paren-match";
    /** The face of a bracket that has no partner, or one of the wrong kind. */
    @Defface("((((class color)) :foreground \"white\" :background \"purple\") (t :inverse-video t))")
    static final String MISMATCH_FACE = "show-paren-mismatch";
    /** What `show-paren-mode' highlights: `parenthesis' for the two brackets, `expression' for all between them too, `mixed' for that only if the partner is out of view. */
    @Defvar("parenthesis")
    static final String STYLE = "show-paren-style";
    /** Non-nil makes typing a closing bracket show the opening one. */
    @Defvar("t")
    static final String BLINK = "blink-matching-paren";
    /** How many characters away a partner is looked for, or nil for no limit. */
    @Defvar("102400")
    static final String DISTANCE = "blink-matching-paren-distance";
    /** How many seconds the opening bracket is shown for. */
    @Defvar("1")
    static final String DELAY = "blink-matching-delay";

    /** Non-nil makes `show-paren-mode' also highlight a bracket that point is just inside. */
    @Defvar
    static final String INSIDE = "show-paren-when-point-inside-paren";

    /** Non-nil makes `show-paren-mode' highlight a line's first or last bracket while point is in the blanks at the line's ends. */
    @Defvar
    static final String PERIPHERY = "show-paren-when-point-in-periphery";

    /** Nil leaves an opening bracket under the cursor unhighlighted, if it has a partner. */
    @Defvar("t")
    static final String HIGHLIGHT_OPEN = "show-paren-highlight-openparen";

    /** The priority of the overlays of `show-paren-mode'. */
    @Defvar("1000")
    static final String PRIORITY = "show-paren-priority";

    /** The function that says what `show-paren-mode' highlights: nil, or (HERE-START HERE-END THERE-START THERE-END MISMATCH). */
    @Defvar("show-paren--default")
    static final String DATA_FUNCTION = "show-paren-data-function";

    /** The function that is called when a closing bracket has been typed, or nil. */
    @Defvar("blink-matching-open")
    static final String BLINK_FUNCTION = "blink-paren-function";

    private static final String MODE = "show-paren-mode";
    private static final int CONTEXT = 200;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final SyntaxContext syntaxContext;

    private final List<Object> highlights = new ArrayList<>();

    ParenMatching(Lisp lisp, Buffers buffers, Caret caret, SyntaxContext syntaxContext) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.syntaxContext = syntaxContext;
    }

    /** Highlight the bracket that point is just outside, and its partner. */
    @MinorMode(global = true, on = true)
    void showParenMode(boolean on) {
        if (!on) clear();
    }

    /** Bring the highlighting of `show-paren-mode' up to date. */
    @Defun
    void showParenFunction() {
        clear();
        Object data = lisp.funcall(lisp.value(DATA_FUNCTION));
        if (data == NIL) return;
        long start = toLong(car(data));
        long end = toLong(nth(1, data));
        String face = nth(4, data) == NIL ? MATCH_FACE : MISMATCH_FACE;
        if (nth(2, data) == NIL) {
            highlight(start, end, face);
        } else if (isSymbol(lisp.value(STYLE), "expression")
                || (isSymbol(lisp.value(STYLE), "mixed") && posVisibleInWindowP(lisp, nth(2, data)) == NIL)) {
            highlight(Math.min(start, toLong(nth(2, data))), Math.max(end, toLong(nth(3, data))), face);
        } else {
            if (start != caret.point() || lisp.isTrue(HIGHLIGHT_OPEN)) highlight(start, end, face);
            highlight(toLong(nth(2, data)), toLong(nth(3, data)), face);
        }
    }

    /** Find the bracket by point and its partner, for `show-paren-data-function'. */
    @Defun("show-paren--default")
    Object bracketsByPoint() {
        long here = bracketByPoint();
        if (here == 0) return NIL;
        long there = partner(here, isBracket(here, ')'));
        return there == 0
                ? list(here, here + 1, NIL, NIL, T)
                : list(here, here + 1, there, there + 1, bool(!arePair(here, there)));
    }

    private long bracketByPoint() {
        long point = caret.point();
        if (isBracket(point - 1, ')')) return point - 1;
        if (isBracket(point, '(')) return point;
        if (lisp.isTrue(INSIDE) && isBracket(point - 1, '(')) return point - 1;
        if (lisp.isTrue(INSIDE) && isBracket(point, ')')) return point;
        if (!lisp.isTrue(PERIPHERY)) return 0;
        long first = caret.indentationEnd();
        long last = Math.max(first, caret.skipBackward(caret.lineEnd(), BLANKS) - 1);
        if (point <= first && (isBracket(first, '(') || isBracket(first, ')'))) return first;
        return (point <= first || point > last) && (isBracket(last, '(') || isBracket(last, ')')) ? last : 0;
    }

    /** Turn `show-paren-mode' on or off in this buffer only. */
    @MinorMode
    void showParenLocalMode(boolean on) {
        lisp.setLocal(MODE, on);
        if (!on) clear();
    }

    private boolean isBracket(long position, char kind) {
        return syntaxContext.syntaxOf(caret.buffer().charAfter(position)) == kind
                && (syntaxContext.syntaxOf('\\') != '\\' || (position - caret.skipBackward(position, "\\")) % 2 == 0);
    }

    /** The position of the bracket's partner, or 0. */
    private long partner(long bracket, boolean closes) {
        try (Restore restriction = buffers.saveRestriction()) {
            if (lisp.value(DISTANCE) instanceof Long distance)
                caret.buffer()
                        .narrow(
                                caret.buffer().clamp(bracket - distance),
                                caret.buffer().clamp(bracket + distance));
            Object end = toLisp(scanLists(lisp, closes ? bracket + 1 : bracket, closes ? -1 : 1, 0));
            return end == NIL ? 0 : toLong(end) - (closes ? 0 : 1);
        } catch (LispError error) {
            if (!error.is(lisp, "scan-error")) throw error;
            return 0;
        }
    }

    private boolean arePair(long one, long other) {
        return matchingParen(lisp, caret.buffer().charAfter(one))
                .equals((long) caret.buffer().charAfter(other));
    }

    private void highlight(long from, long to, String face) {
        Object overlay = makeOverlay(lisp, from, to, NIL, true);
        overlayPut(lisp, as(Overlay.class, "overlayp", overlay), lisp.intern("priority"), lisp.value(PRIORITY));
        overlayPut(lisp, as(Overlay.class, "overlayp", overlay), lisp.intern("face"), lisp.intern(face));
        highlights.add(overlay);
    }

    private void clear() {
        for (Object overlay : highlights) deleteOverlay(lisp, as(Overlay.class, "overlayp", overlay));
        highlights.clear();
    }

    /** Call `blink-matching-open' if a closing bracket has just been typed. */
    @Defun
    void blinkParenPostSelfInsertFunction() {
        if (lisp.isTrue(BLINK)
                && !lisp.host().batch()
                && !lisp.isTrue("executing-kbd-macro")
                && lisp.value("last-command-event").equals((long) caret.charBefore()))
            if (lisp.isTrue(BLINK_FUNCTION) && isBracket(caret.point() - 1, ')'))
                lisp.funcall(lisp.value(BLINK_FUNCTION));
    }

    /** Show the bracket that the one before point closes: highlighted if it is in the window, else with its line in the echo area. */
    @Command
    void blinkMatchingOpen() {
        if (!isBracket(caret.point() - 1, ')')) return;
        long open = partner(caret.point() - 1, true);
        if (open == 0 || !arePair(open, caret.point() - 1)) {
            if (!minibufferp(lisp))
                message(lisp, open == 0 ? "No matching parenthesis found" : "Mismatched parentheses");
            else minibufferMessage(lisp, open == 0 ? "No matching parenthesis found" : "Mismatched parentheses");
        } else if (posVisibleInWindowP(lisp, open) == NIL) {
            long from = Math.max(caret.buffer().lineStart(open), open - CONTEXT);
            boolean startsLine = caret.skipForward(from, BLANKS) == open;
            lisp.message("Matches "
                    + caret.buffer()
                            .text(
                                    startsLine ? open : from,
                                    startsLine ? Math.min(caret.buffer().lineEnd(open), open + CONTEXT) : open + 1));
        } else if (!lisp.isTrue(MODE)) {
            highlight(open, open + 1, MATCH_FACE);
            try {
                sitFor(lisp, toDouble(lisp.value(DELAY)));
            } finally {
                clear();
            }
        }
    }
}
