package stipple.core.edit.motion;

import static stipple.core.buffer.syntax.Parsing_Calls.backwardPrefixChars;
import static stipple.core.buffer.syntax.Parsing_Calls.parsePartialSexp;
import static stipple.core.buffer.syntax.Parsing_Calls.scanSexps;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.buffer.syntax.Parsing_Calls;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Moving over balanced expressions, and into and out of lists. */
public final class ExpressionMotion {
    /** A function that `forward-sexp' calls with its count, for a language that syntax tables cannot describe; or nil. */
    @Defvar
    static final String FUNCTION = "forward-sexp-function";

    static final String SCAN_FAILURE = "scan-error";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final SyntaxContext syntaxContext;

    ExpressionMotion(Lisp lisp, Buffers buffers, Caret caret, Excursions excursions, SyntaxContext syntaxContext) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.syntaxContext = syntaxContext;
    }

    /** Move over the next balanced expression, or COUNT of them. INTERACTIVE asks for brief error messages. */
    @Command(
            value = "^p\nd",
            keys = {"C-M-f", "C-M-<right>", "ESC C-<right>"})
    public void forwardSexp(@Opt(1) long count, boolean interactive) {
        explaining(interactive, count > 0 ? "No next sexp" : "No previous sexp", () -> {
            if (lisp.isTrue(FUNCTION)) {
                lisp.funcall(lisp.value(FUNCTION), count);
                return;
            }
            goToScanned(toLisp(scanSexps(lisp, caret.point(), count)), count);
            if (count < 0) backwardPrefixChars(lisp);
        });
    }

    /** Move back over a balanced expression, or COUNT of them. INTERACTIVE asks for brief error messages. */
    @Command(
            value = "^p\nd",
            keys = {"C-M-b", "C-M-<left>", "ESC C-<left>"})
    void backwardSexp(@Opt(1) long count, boolean interactive) {
        ExpressionMotion_Calls.forwardSexp(lisp, -count, interactive);
    }

    /** Move over the next group in brackets, or COUNT of them. INTERACTIVE asks for brief error messages. */
    @Command(value = "^p\nd", keys = "C-M-n")
    long forwardList(@Opt(1) long count, boolean interactive) {
        explaining(interactive, count > 0 ? "No next group" : "No previous group", () -> scanLists(count, 0));
        return caret.point();
    }

    /** Move back over a group in brackets, or COUNT of them. INTERACTIVE asks for brief error messages. */
    @Command(value = "^p\nd", keys = "C-M-p")
    long backwardList(@Opt(1) long count, boolean interactive) {
        return ExpressionMotion_Calls.forwardList(lisp, -count, interactive);
    }

    /** Move into the next list, COUNT levels deep; backward if it is negative. INTERACTIVE asks for brief error messages. */
    @Command(
            value = "^p\nd",
            keys = {"C-M-d", "C-M-<down>", "ESC C-<down>"})
    void downList(@Opt(1) long count, boolean interactive) {
        explaining(interactive, "At bottom level", () -> {
            for (long left = Math.abs(count); left > 0; left--) scanLists(Long.signum(count), -1);
        });
    }

    /** Move back out of COUNT levels of lists. LEAVE-STRINGS and STAY-INSIDE are as for `up-list'. */
    @Command(
            value = "^p\nd\nd",
            keys = {"C-M-u", "C-M-<up>", "ESC C-<up>"})
    public void backwardUpList(@Opt(1) long count, boolean leaveStrings, boolean stayInside) {
        ExpressionMotion_Calls.upList(lisp, -count, leaveStrings, stayInside);
    }

    /**
     * Move forward out of COUNT levels of lists. With LEAVE-STRINGS, a string counts as a level. With STAY-INSIDE,
     * brackets in a string or comment pair only with others in it.
     */
    @Command("^p\nd\nd")
    public void upList(@Opt(1) long count, boolean leaveStrings, boolean stayInside) {
        int direction = Long.signum(count);
        for (long left = Math.abs(count); left > 0; left--) {
            ParseState state = syntaxContext.stateAt(caret.point());
            try (Restore restriction = buffers.saveRestriction()) {
                if (stayInside && (state.inString() || state.inComment()))
                    caret.buffer().narrow(state.constructStart(), endOf(state));
                scanLists(direction, 1);
            } catch (LispError error) {
                if (!error.is(lisp, SCAN_FAILURE)) throw error;
                if (!(state.inString() ? leaveStrings : state.inComment() && stayInside))
                    throw stayInside ? LispError.userError("At top level") : error;
                caret.goTo(direction < 0 ? state.constructStart() : endOf(state));
                if (state.inComment()) left++;
            }
        }
    }

    /** The end of the string or comment that point is in. */
    private long endOf(ParseState state) {
        return excursions.positionAfter(() -> parsePartialSexp(
                lisp, caret.point(), caret.pointMax(), NIL, false, state.toLisp(lisp), lisp.intern("syntax-table")));
    }

    private void scanLists(long count, long depth) {
        goToScanned(toLisp(Parsing_Calls.scanLists(lisp, caret.point(), count, depth)), count);
    }

    private void goToScanned(Object found, long direction) {
        caret.goTo(found != NIL ? toLong(found) : direction > 0 ? caret.pointMax() : caret.pointMin());
    }

    private void explaining(boolean interactive, String explanation, Runnable motion) {
        if (!interactive) motion.run();
        else if (!lisp.succeeds(SCAN_FAILURE, motion)) throw LispError.userError(explanation);
    }

    /** Signal an error, and move to the place, if the buffer has a bracket or quote without its partner. */
    @Command
    void checkParens() {
        try {
            scanSexps(lisp, caret.pointMin(), caret.pointMax());
        } catch (LispError error) {
            if (!error.is(lisp, SCAN_FAILURE)) throw error;
            pushMark(lisp);
            caret.goTo(toLong(nth(2, error.value(lisp))));
            throw LispError.userError("Unmatched bracket or quote");
        }
    }
}
