package stipple.core.edit.unit;

import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.edit.mark.RegionMark_Calls.setMark;
import static stipple.core.edit.motion.ExpressionMotion_Calls.forwardSexp;
import static stipple.core.edit.unit.ParagraphMotion_Calls.backwardParagraph;
import static stipple.core.edit.unit.ParagraphMotion_Calls.forwardParagraph;
import static stipple.core.edit.unit.SentenceMotion_Calls.forwardSentence;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.ThisCommand.numeric;

import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Putting the region round words, expressions, sentences and paragraphs. */
final class UnitMarking {
    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final ThisCommand thisCommand;

    UnitMarking(Lisp lisp, RegionMark mark, Caret caret, Excursions excursions, ThisCommand thisCommand) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.thisCommand = thisCommand;
    }

    /** Set the mark COUNT words away. With EXTEND, a repeated use or an active region moves the mark on instead. */
    @Command(value = "P\np", keys = "M-@")
    void markWord(@Opt Object count, boolean extend) {
        markBy(units -> forwardWord(lisp, units), count, extend);
    }

    /** Set the mark COUNT balanced expressions away. EXTEND is as for `mark-word'. */
    @Command(
            value = "P\np",
            keys = {"C-M-SPC", "C-M-@"})
    void markSexp(@Opt Object count, boolean extend) {
        markBy(units -> forwardSexp(lisp, units, true), count, extend);
    }

    private void markBy(java.util.function.LongConsumer motion, Object count, boolean extend) {
        if (extend && isExtending()) {
            long units = count == NIL && mark.position() < caret.point() ? -1 : numeric(count);
            setMark(lisp, fromMark(() -> motion.accept(units)));
        } else {
            pushMark(lisp, excursions.positionAfter(() -> motion.accept(numeric(count))), false, true);
        }
    }

    /** Set the mark COUNT sentence ends away. Repeating this moves the mark on. */
    @Command("p")
    void markEndOfSentence(long count) {
        Runnable motion = () -> forwardSentence(lisp, count);
        pushMark(
                lisp,
                thisCommand.isRepeated() && mark.isSet() ? fromMark(motion) : excursions.positionAfter(motion),
                false,
                true);
    }

    /** Put point at the start of the paragraph and the mark COUNT paragraphs on. EXTEND is as for `mark-word'. */
    @Command(value = "p\np", keys = "M-h")
    void markParagraph(@Opt(1) long count, boolean extend) {
        if (count == 0) throw LispError.error("Cannot mark zero paragraphs");
        if (extend && isExtending()) {
            setMark(lisp, fromMark(() -> forwardParagraph(lisp, count)));
        } else {
            forwardParagraph(lisp, count);
            pushMark(lisp, NIL, true, true);
            backwardParagraph(lisp, count);
        }
    }

    private boolean isExtending() {
        return (thisCommand.isRepeated() && mark.isSet()) || regionActiveP(lisp);
    }

    private long fromMark(Runnable motion) {
        return excursions.positionAfter(() -> {
            caret.goTo(mark.position());
            motion.run();
        });
    }
}
