package stipple.app.writing.outline;

import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.typing.Newlines_Calls.openLine;
import static stipple.core.mode.outline.Headings_Calls.outlineInvisibleP;
import static stipple.core.mode.outline.OutlineFolding_Calls.outlineHideSubtree;

import java.util.Collections;
import java.util.List;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.mode.outline.Headings;
import stipple.core.mode.outline.OutlineMotion;

/** Changes the structure of an outline. */
@Feature("outline")
final class OutlineEditing {
    private final Headings headings;
    private final OutlineMotion motion;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;

    OutlineEditing(
            Lisp lisp, Headings headings, OutlineMotion motion, Caret caret, Excursions excursions, Matching matching) {

        this.headings = headings;
        this.motion = motion;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
    }

    /** Put the region round this heading's subtree. */
    @Command(keys = "outline-mode-prefix-map: @")
    void outlineMarkSubtree() {
        caret.goTo(headings.current(false));
        pushMark(lisp, headings.subtreeEnd(caret.point()), false, true);
    }

    /** Start a heading of the same depth as this one, on a new line. */
    @Command(value = "*", keys = "outline-mode-prefix-map: RET")
    void outlineInsertHeading() {
        long model = headings.isHeading(caret.lineStart()) ? caret.lineStart() : headings.previous(caret.point());
        if (model == 0) model = headings.first();
        String marks = model == 0 ? "*" : marks(model);
        if (!caret.atLineStart()) {
            caret.goTo(caret.lineEnd());
            caret.insert("\n");
        }
        caret.insert(marks + " ");
        if (!caret.atLineEnd()) openLine(lisp, 1);
    }

    private String marks(long heading) {
        excursions.keepingPoint(() -> {
            caret.goTo(heading);
            matching.lookingAt(lisp.value(Headings.REGEXP));
        });
        return caret.buffer().text(heading, matching.matchEnd(0)).stripTrailing();
    }

    /** Make this heading and those under it one level shallower. */
    @Command(value = "*", keys = "outline-mode-prefix-map: C-<")
    void outlinePromote() {
        List<Long> subtree = subtreeBackward();
        if (marks(headings.current(false)).length() < 2)
            throw LispError.userError("Already at top level of the outline");
        for (long heading : subtree) caret.delete(heading, heading + 1);
    }

    /** Make this heading and those under it one level deeper. */
    @Command(value = "*", keys = "outline-mode-prefix-map: C->")
    void outlineDemote() {
        for (long heading : subtreeBackward())
            caret.buffer().replace(heading + 1, heading + 1, caret.buffer().text(heading, heading + 1));
    }

    private List<Long> subtreeBackward() {
        long top = headings.current(false);
        List<Long> subtree = headings.between(top, headings.subtreeEnd(top));
        for (long heading : subtree)
            if (marks(heading).chars().distinct().count() != 1
                    || Character.isLetter(marks(heading).charAt(0))
                    || marks(heading).equals("("))
                throw LispError.userError("These headings do not show their depth by repeating a character");
        Collections.reverse(subtree);
        return subtree;
    }

    /** Move this subtree down past COUNT others of the same depth. */
    @Command(value = "*p", keys = "outline-mode-prefix-map: C-v")
    void outlineMoveSubtreeDown(@Opt(1) long count) {
        long heading = headings.current(false);
        long other = heading;
        for (long i = 0; i < Math.abs(count); i++) {
            other = motion.sibling(other, Long.signum(count));
            if (other == 0) throw LispError.userError("Cannot move past superior level");
        }
        if (other == heading) return;
        boolean folded = outlineInvisibleP(lisp, caret.buffer().lineEnd(heading));
        if (headings.afterSubtree(Math.max(heading, other)) == 0
                && caret.buffer().charBefore(caret.pointMax()) != '\n')
            caret.buffer().replace(caret.pointMax(), caret.pointMax(), "\n");
        long end = caret.buffer().clamp(headings.subtreeEnd(heading) + 1);
        long target = count > 0 ? caret.buffer().clamp(headings.subtreeEnd(other) + 1) - (end - heading) : other;
        LispString subtree = caret.buffer().substring(heading, end);
        caret.delete(heading, end);
        caret.buffer().replace(target, target, subtree);
        caret.goTo(target);
        if (folded) outlineHideSubtree(lisp);
    }

    /** Move this subtree up past COUNT others of the same depth. */
    @Command(value = "*p", keys = "outline-mode-prefix-map: C-^")
    void outlineMoveSubtreeUp(@Opt(1) long count) {
        OutlineEditing_Calls.outlineMoveSubtreeDown(lisp, -count);
    }

    /** Put the headings that are shown from START to END in the kill ring, each followed by an empty line. */
    @Command("r")
    void outlineHeadersAsKill(long start, long end) {
        StringBuilder text = new StringBuilder();
        for (long heading : headings.between(start, end))
            if (!outlineInvisibleP(lisp, heading))
                text.append(caret.buffer().text(heading, headings.headingEnd(heading)))
                        .append("\n\n");
        killNew(lisp, LispString.of(text.toString()));
    }
}
