package stipple.core.edit.mark;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.ThisCommand.numeric;

import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Putting the region round words, expressions, sentences and paragraphs. */
final class UnitMarking {
    private final RegionMark mark;
    private final MarkRings rings;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final ThisCommand thisCommand;

    UnitMarking(
            Lisp lisp, RegionMark mark, MarkRings rings, Caret caret, Excursions excursions, ThisCommand thisCommand) {

        this.mark = mark;
        this.rings = rings;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.thisCommand = thisCommand;
    }

    /** Set the mark COUNT words away. With EXTEND, a repeated use or an active region moves the mark on instead. */
    @Command(value = "P\np", keys = "M-@")
    void markWord(@Opt Object count, boolean extend) {
        markBy(units -> lisp.call("forward-word", units), count, extend);
    }

    /** Set the mark COUNT balanced expressions away. EXTEND is as for `mark-word'. */
    @Command(
            value = "P\np",
            keys = {"C-M-SPC", "C-M-@"})
    void markSexp(@Opt Object count, boolean extend) {
        markBy(units -> lisp.call("forward-sexp", units, T), count, extend);
    }

    private void markBy(java.util.function.LongConsumer motion, Object count, boolean extend) {
        if (extend && isExtending()) {
            long units = count == NIL && mark.position() < caret.point() ? -1 : numeric(count);
            mark.setMark(fromMark(() -> motion.accept(units)));
        } else {
            rings.pushMark(excursions.positionAfter(() -> motion.accept(numeric(count))), false, true);
        }
    }

    /** Set the mark COUNT sentence ends away. Repeating this moves the mark on. */
    @Command("p")
    void markEndOfSentence(long count) {
        Runnable motion = () -> lisp.call("forward-sentence", count);
        rings.pushMark(
                thisCommand.isRepeated() && mark.isSet() ? fromMark(motion) : excursions.positionAfter(motion),
                false,
                true);
    }

    /** Put point at the start of the paragraph and the mark COUNT paragraphs on. EXTEND is as for `mark-word'. */
    @Command(value = "p\np", keys = "M-h")
    void markParagraph(@Opt(1) long count, boolean extend) {
        if (count == 0) throw LispError.error("Cannot mark zero paragraphs");
        if (extend && isExtending()) {
            mark.setMark(fromMark(() -> lisp.call("forward-paragraph", count)));
        } else {
            lisp.call("forward-paragraph", count);
            rings.pushMark(null, true, true);
            lisp.call("forward-paragraph", -count);
        }
    }

    private boolean isExtending() {
        return (thisCommand.isRepeated() && mark.isSet()) || mark.regionActiveP();
    }

    private long fromMark(Runnable motion) {
        return excursions.positionAfter(() -> {
            caret.goTo(mark.position());
            motion.run();
        });
    }
}
