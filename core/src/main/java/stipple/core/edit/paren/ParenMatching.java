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
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.isSymbol;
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
    /** What `show-paren-mode' highlights: `parenthesis' for the two brackets, `expression' for all between them too. */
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
        boolean closes = isBracket(caret.point() - 1, ')');
        if (!closes && !isBracket(caret.point(), '(')) return;
        long here = closes ? caret.point() - 1 : caret.point();
        long there = partner(here, closes);
        String face = there > 0 && arePair(here, there) ? MATCH_FACE : MISMATCH_FACE;
        if (there > 0 && isSymbol(lisp.value(STYLE), "expression")) {
            highlight(Math.min(here, there), Math.max(here, there) + 1, face);
            return;
        }
        highlight(here, here + 1, face);
        if (there > 0) highlight(there, there + 1, face);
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
        overlayPut(lisp, as(Overlay.class, "overlayp", overlay), lisp.intern("priority"), 1000);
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
            ParenMatching_Calls.blinkMatchingOpen(lisp);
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
