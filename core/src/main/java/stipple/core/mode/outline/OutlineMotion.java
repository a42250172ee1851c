package stipple.core.mode.outline;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.Marks;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Moves among headings. */
@Feature("outline")
public final class OutlineMotion {
    /** The outline commands: after C-c in `outline-mode', and after C-c @ in `outline-minor-mode'. */
    @Defmap
    public static final String PREFIX_MAP = "outline-mode-prefix-map";

    private final Headings headings;
    private final Lisp lisp;
    private final Caret caret;
    private final Matching matching;
    private final ThisCommand thisCommand;
    private final Marks marks;

    OutlineMotion(Lisp lisp, Headings headings, Caret caret, Matching matching, ThisCommand thisCommand, Marks marks) {

        this.headings = headings;
        this.lisp = lisp;
        this.caret = caret;
        this.matching = matching;
        this.thisCommand = thisCommand;
        this.marks = marks;
    }

    /** Move to the next heading, hidden or not, and return its position; or to the end and return nil. */
    @Command
    Object outlineNextHeading() {
        return arrive(headings.next(caret.point()), caret.pointMax());
    }

    /** Move to the previous heading, hidden or not, and return its position; or to the start and return nil. */
    @Command
    Object outlinePreviousHeading() {
        return arrive(headings.previous(caret.point()), caret.pointMin());
    }

    private Object arrive(long heading, long otherwise) {
        caret.goTo(heading == 0 ? otherwise : heading);
        return heading != 0 && matching.lookingAt(lisp.value(Headings.REGEXP)) ? (Object) heading : NIL;
    }

    /** Move to the heading of this entry, and return its position. With EVEN-IF-HIDDEN, it may be a hidden one. */
    @Defun
    Object outlineBackToHeading(@Opt boolean evenIfHidden) {
        return arrive(headings.current(evenIfHidden), caret.point());
    }

    /** Move to the end of this heading's subtree. */
    @Command
    void outlineEndOfSubtree() {
        OutlineMotion_Calls.outlineBackToHeading(lisp);
        caret.goTo(headings.foldEnd(caret.point()));
    }

    /** Move to the end of the heading that point is in. */
    @Defun
    void outlineEndOfHeading() {
        caret.goTo(headings.headingEnd(caret.point()));
    }

    /** Move to the end of this entry, before the newline that precedes the next heading. */
    @Defun
    void outlineNextPreface() {
        caret.goTo(headings.endBefore(headings.next(caret.point())));
    }

    /** Move to the next heading that is no deeper than the one at point. Return its position if it is as deep, else nil. */
    @Defun
    Object outlineGetNextSibling() {
        return passSubtree(1);
    }

    /** Move to the previous heading that is no deeper than the one at point. Return its position if it is as deep, else nil. */
    @Defun
    Object outlineGetLastSibling() {
        return passSubtree(-1);
    }

    private Object passSubtree(int direction) {
        long level = headings.level(caret.lineStart());
        long other = noDeeper(caret.lineStart(), direction);
        Object reached = arrive(other, direction > 0 ? caret.pointMax() : caret.pointMin());
        return other != 0 && headings.level(other) == level ? reached : NIL;
    }

    /** Move to the next heading that is shown, COUNT times; backward if it is negative. */
    @Command(value = "p", keys = "outline-mode-prefix-map: C-n")
    void outlineNextVisibleHeading(@Opt(1) long count) {
        for (long i = 0; i < Math.abs(count); i++)
            if (arrive(
                            headings.visible(caret.lineStart(), Long.signum(count)),
                            count > 0 ? caret.pointMax() : caret.pointMin())
                    == NIL) return;
    }

    /** Move to the previous heading that is shown, COUNT times. */
    @Command(value = "p", keys = "outline-mode-prefix-map: C-p")
    void outlinePreviousVisibleHeading(@Opt(1) long count) {
        OutlineMotion_Calls.outlineNextVisibleHeading(lisp, -count);
    }

    /** Move to the next heading of the same depth under the same parent, COUNT times. */
    @Command(value = "p", keys = "outline-mode-prefix-map: C-f")
    void outlineForwardSameLevel(@Opt(1) long count) {
        OutlineMotion_Calls.outlineBackToHeading(lisp);
        for (long i = 0; i < Math.abs(count); i++) {
            long from = caret.point();
            Object sibling = count > 0
                    ? OutlineMotion_Calls.outlineGetNextSibling(lisp)
                    : OutlineMotion_Calls.outlineGetLastSibling(lisp);
            caret.goTo(sibling == NIL ? from : toLong(sibling));
            if (sibling == NIL)
                throw LispError.userError("No " + (count > 0 ? "following" : "previous") + " same-level heading");
        }
    }

    /** Move to the previous heading of the same depth under the same parent, COUNT times. */
    @Command(value = "p", keys = "outline-mode-prefix-map: C-b")
    void outlineBackwardSameLevel(@Opt(1) long count) {
        OutlineMotion_Calls.outlineForwardSameLevel(lisp, -count);
    }

    public long sibling(long heading, int direction) {
        long other = noDeeper(heading, direction);
        return other != 0 && headings.level(other) == headings.level(heading) ? other : 0;
    }

    private long noDeeper(long heading, int direction) {
        long level = headings.level(heading);
        long other = headings.visible(heading, direction);
        while (other != 0 && headings.level(other) > level) other = headings.visible(other, direction);
        return other;
    }

    /** Move to the heading that this one stands under, COUNT times. With EVEN-IF-HIDDEN, start from a hidden one too. */
    @Command(value = "p", keys = "outline-mode-prefix-map: C-u")
    void outlineUpHeading(@Opt(1) long count, boolean evenIfHidden) {
        if (isSymbol(lisp.value("this-command"), "outline-up-heading") && !thisCommand.isRepeated())
            marks.pushMark(NIL, false);
        OutlineMotion_Calls.outlineBackToHeading(lisp, evenIfHidden);
        for (long i = 0; i < count; i++) {
            long parent = headings.parent(caret.point());
            if (parent == 0 && i == 0) throw LispError.userError("Already at top level of the outline");
            if (parent == 0) return;
            arrive(parent, parent);
        }
    }
}
