package stipple.core.edit.transform;

import static stipple.core.buffer.primitives.PointMotion_Calls.forwardLine;
import static stipple.core.buffer.syntax.Parsing_Calls.forwardComment;
import static stipple.core.edit.mark.MarkRings_Calls.exchangePointAndMark;
import static stipple.core.edit.motion.ExpressionMotion_Calls.forwardSexp;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.ThisCommand.numeric;

import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Swapping neighbouring characters, words, lines and larger units. */
@Feature("simple")
final class Transposition {
    /** Text that a motion passes over: it arrives at {@code far}, and the opposite motion comes back to {@code near}. */
    private record Span(long far, long near) {
        long start() {
            return Math.min(far, near);
        }

        long end() {
            return Math.max(far, near);
        }
    }

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final SyntaxContext syntaxContext;

    Transposition(Lisp lisp, RegionMark mark, Caret caret, Excursions excursions, SyntaxContext syntaxContext) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.syntaxContext = syntaxContext;
    }

    /** Drag the character before point forward over COUNT others. At the end of a line, swap the last two. */
    @Command(value = "*P", keys = "C-t")
    long transposeChars(Object count) {
        if (count == NIL && caret.atLineEnd()) caret.forwardChar(-1);
        Transposition_Calls.transposeSubr(lisp, lisp.intern("forward-char"), numeric(count));
        return caret.point();
    }

    /** Drag the word before point forward over COUNT others. With 0, swap the words at point and the mark. */
    @Command(value = "*p", keys = "M-t")
    long transposeWords(long count) {
        Transposition_Calls.transposeSubr(lisp, lisp.intern("forward-word"), count);
        return caret.point();
    }

    /** Drag the sentence before point forward over COUNT others. */
    @Command("*p")
    long transposeSentences(long count) {
        Transposition_Calls.transposeSubr(lisp, lisp.intern("forward-sentence"), count);
        return caret.point();
    }

    /** Drag the paragraph before point forward over COUNT others. */
    @Command("*p")
    long transposeParagraphs(long count) {
        Transposition_Calls.transposeSubr(lisp, lisp.intern("forward-paragraph"), count);
        return caret.point();
    }

    /** Drag the line above down over COUNT others. With 0, swap the lines of point and the mark. */
    @Command(value = "*p", keys = "C-x C-t")
    long transposeLines(long count) {
        Object mover = new JavaFunction("over-lines", call -> {
            long missing = forwardLine(lisp, call[0]) + (caret.charBefore() == '\n' ? 0 : 1);
            if (toLong(call[0]) > 0) caret.insert(repeat("\n", missing));
            return NIL;
        });
        Transposition_Calls.transposeSubr(lisp, mover, count);
        return caret.point();
    }

    /** Drag the balanced expression before point forward over COUNT others. INTERACTIVE asks for brief error messages. */
    @Command(value = "*p\nd", keys = "C-M-t")
    long transposeSexps(long count, @Opt boolean interactive) {
        Object mover = new JavaFunction("expression-ends", call -> expressionEnds(toLong(call[0])));
        Runnable swap = () -> Transposition_Calls.transposeSubr(lisp, mover, count, true);
        if (!interactive) swap.run();
        else if (!lisp.succeeds("scan-error", swap)) throw LispError.userError("Not between two complete sexps");
        return caret.point();
    }

    /** Punctuation and comments between two expressions stay where they are. */
    private Cons expressionEnds(long count) {

        boolean inSymbol = isOneOf(syntaxContext.syntaxOf(count > 0 ? caret.charAfter() : caret.charBefore()), "w_");
        syntaxContext.skip(count <= 0, inSymbol ? "w_" : " .");
        long far = excursions.positionAfter(() -> forwardSexp(lisp, count));
        boolean moved = !inSymbol;
        while (moved) moved = forwardComment(lisp, count > 0 ? 1 : -1) || syntaxContext.skip(count > 0, " .");
        return cons(far, caret.point());
    }

    /**
     * Drag the unit before point over COUNT others. MOVER moves over a number of units; with SPECIAL it returns the two
     * ends of what it would move over, as a pair.
     */
    @Defun
    void transposeSubr(Object mover, long count, @Opt boolean special) {
        if (!special) {
            transposeBy(units -> lisp.funcall(mover, units), count);
            return;
        }
        transpose(
                units -> {
                    Object ends = lisp.funcall(mover, units);
                    return new Span(toLong(car(ends)), toLong(cdr(ends)));
                },
                count);
    }

    private void transposeBy(java.util.function.LongConsumer motion, long count) {
        transpose(
                units -> {
                    motion.accept(units);
                    long far = caret.point();
                    motion.accept(-units);
                    return new Span(far, caret.point());
                },
                count);
    }

    private void transpose(java.util.function.LongFunction<Span> spanOf, long count) {
        if (count == 0) {
            excursions.keepingPoint(() -> {
                Span here = spanOf.apply(1);
                caret.goTo(mark.position());
                swap(here, spanOf.apply(1));
            });
            exchangePointAndMark(lisp);
            return;
        }
        Span dragged = spanOf.apply(-1);
        if (count < 0) caret.goTo(dragged.far());
        Span passed = spanOf.apply(count);
        swap(dragged, passed);
        caret.goTo(passed.far() + (count > 0 ? 0 : dragged.near() - dragged.far()));
    }

    /** Each copy goes in before its original is deleted, so that markers at the edges stay at the edges. */
    private void swap(Span one, Span other) {
        Span first = one.start() <= other.start() ? one : other;
        Span second = one.start() <= other.start() ? other : one;
        if (first.end() > second.start()) throw LispError.error("Don’t have two things to transpose");
        LispString firstText = caret.buffer().substring(first.start(), first.end());
        LispString secondText = caret.buffer().substring(second.start(), second.end());
        caret.goTo(first.end());
        caret.buffer().insertBeforeMarkers(secondText);
        caret.delete(first.start(), first.end());
        caret.goTo(second.end() - firstText.length());
        caret.buffer().insert(firstText);
        caret.delete(caret.point(), caret.point() + secondText.length());
    }
}
