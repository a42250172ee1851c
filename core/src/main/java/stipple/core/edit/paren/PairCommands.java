package stipple.core.edit.paren;

import static stipple.core.edit.kill.KillCommands_Calls.killSexp;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.edit.motion.ExpressionMotion_Calls.backwardUpList;
import static stipple.core.edit.motion.ExpressionMotion_Calls.forwardSexp;
import static stipple.core.edit.motion.ExpressionMotion_Calls.upList;
import static stipple.core.edit.transform.WhitespaceCommands_Calls.deleteIndentation;
import static stipple.core.edit.typing.Newlines_Calls.newlineAndIndent;
import static stipple.core.keymap.Events_Calls.eventBasicType;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.loop.ThisCommand.numeric;

import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Putting brackets round expressions, and taking them away. */
final class PairCommands {
    /** Non-nil makes `insert-pair' keep the new brackets apart from neighbouring words by spaces. */
    @Defvar("t")
    static final String REQUIRE_SPACES = "parens-require-spaces";
    /** The pairs that `insert-pair' knows, each as (OPEN CLOSE). */
    @Defvar("((40 41) (91 93) (123 125) (60 62) (34 34) (39 39) (96 39))")
    static final String PAIRS = "insert-pair-alist";

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final SyntaxContext syntaxContext;

    PairCommands(Lisp lisp, RegionMark mark, Caret caret, Excursions excursions, SyntaxContext syntaxContext) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.syntaxContext = syntaxContext;
    }

    /** Put parentheses round the next COUNT expressions or the active region, or insert an empty pair, and move inside. */
    @Command(value = "P", keys = "M-(")
    void insertParentheses(@Opt Object count) {
        PairCommands_Calls.insertPair(lisp, count, (long) '(', (long) ')');
    }

    /** Like `insert-parentheses' with COUNT, but with the characters OPEN and CLOSE; by default the pair of the key typed. */
    @Command("P")
    void insertPair(@Opt Object count, Object open, Object close) {
        Object pair = open != NIL && close != NIL
                ? list(open, close)
                : assq(eventBasicType(lisp, lisp.value("last-command-event")), lisp.value(PAIRS));
        if (pair == NIL) throw LispError.userError("This key is not in insert-pair-alist");
        int opener = toChar(car(pair));
        int closer = toChar(cadr(pair));
        if (regionActiveP(lisp)) {
            excursions.keepingPoint(() -> {
                caret.goTo(mark.regionEnd());
                caret.buffer().insert(LispString.ofChar(closer));
            });
            caret.goTo(mark.regionBeginning());
            caret.buffer().insert(LispString.ofChar(opener));
            return;
        }
        long expressions = count == NIL ? 0 : numeric(count);
        if (expressions > 0) caret.goTo(caret.skipForward(caret.point(), BLANKS));
        else if (expressions < 0) forwardSexp(lisp, expressions);
        spaceFrom(caret.charBefore(), closer);
        caret.buffer().insert(LispString.ofChar(opener));
        excursions.keepingPoint(() -> {
            if (expressions != 0) forwardSexp(lisp, Math.abs(expressions));
            caret.buffer().insert(LispString.ofChar(closer));
            spaceFrom(caret.charAfter(), opener);
        });
    }

    private void spaceFrom(int neighbour, int bracket) {
        if (lisp.isTrue(REQUIRE_SPACES)
                && (isOneOf(syntaxContext.syntaxOf(neighbour), "w_")
                        || syntaxContext.syntaxOf(neighbour) == syntaxContext.syntaxOf(bracket))) caret.insert(" ");
    }

    /** Delete the brackets or quotes round the next expression, or COUNT expressions. */
    @Command("P")
    void deletePair(@Opt Object count) {
        long far = excursions.positionAfter(() -> forwardSexp(lisp, numeric(count)));
        long start = far > caret.point() ? caret.skipForward(caret.point(), WHITESPACE) : far;
        long end = far > caret.point() ? far : caret.skipBackward(caret.point(), WHITESPACE);
        Object pair = assq((long) caret.buffer().charAfter(start), lisp.value(PAIRS));
        if (end - start < 2 || !cadr(pair).equals((long) caret.buffer().charBefore(end)))
            throw LispError.error("Not before matching pair");
        caret.delete(end - 1, end);
        caret.delete(start, start + 1);
    }

    /** Replace the list around point, COUNT levels out, with the expression at point. The rest goes on the kill ring. */
    @Command("*p")
    void killBackwardUpList(@Opt(1) long count) {
        Object kept = lisp.call("thing-at-point", lisp.intern("sexp"));
        if (kept == NIL) throw LispError.userError("Not at a sexp");
        excursions.keepingPoint(() -> {
            backwardUpList(lisp, count);
            killSexp(lisp);
            caret.buffer().insert(toLispString(kept));
        });
    }

    /** Replace the list around point with the next COUNT expressions in it, or with the active region. */
    @Command("p")
    void raiseSexp(@Opt(1) long count) {
        LispString raised = caret.buffer()
                .substring(
                        caret.point(),
                        regionActiveP(lisp)
                                ? mark.position()
                                : excursions.positionAfter(() -> forwardSexp(lisp, count)));
        backwardUpList(lisp, 1);
        caret.buffer().replace(caret.point(), excursions.positionAfter(() -> forwardSexp(lisp, 1)), raised);
    }

    /** Move past the next closing bracket, pulling it up to the text before it, and start a new indented line. */
    @Command(keys = "M-)")
    void movePastCloseAndReindent() {
        upList(lisp, 1);
        caret.goTo(caret.point() - 1);
        while (caret.point() == caret.indentationEnd()
                && caret.lineStart() > caret.pointMin()
                && !syntaxContext.stateAt(caret.lineStart() - 1).inComment()) deleteIndentation(lisp);
        caret.goTo(caret.point() + 1);
        newlineAndIndent(lisp);
    }
}
