package stipple.app.writing.org.structure;

import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.OrgPriorities;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Moves among headings, and says what they hold. */
@Feature("org")
final class OrgMotion {
    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;

    OrgMotion(Lisp lisp, OrgText text, Folds folds) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
    }

    /** Move to the next heading in sight, COUNT times; backward if it is negative. */
    @Command(value = "p", keys = "org-mode-map: C-c C-n")
    void orgNextVisibleHeading(long count) {
        OrgDocument document = text.document();
        long at = text.lineStart();
        for (long left = Math.abs(count); left > 0 && at != 0; ) {
            at = count > 0 ? document.nextHeading(at) : document.previousHeading(at);
            if (at != 0 && !folds.isHidden(at)) left--;
        }
        text.goTo(at == 0 && count > 0 ? document.end() : at);
    }

    /** Move to the previous heading in sight, COUNT times. */
    @Command(value = "p", keys = "org-mode-map: C-c C-p")
    void orgPreviousVisibleHeading(long count) {
        OrgMotion_Calls.orgNextVisibleHeading(lisp, -count);
    }

    /** Move to the next heading of this level under the same parent, COUNT times. With HIDDEN-TOO, folded ones count. */
    @Command(value = "p", keys = "org-mode-map: C-c C-f")
    void orgForwardHeadingSameLevel(long count, @Opt boolean hiddenToo) {
        long at = text.headingOrTop();
        if (at == 0) {
            text.goTo(count < 0 ? 1 : text.document().entryEnd(0));
            return;
        }
        text.goTo(at);
        for (long left = Math.abs(count); left > 0 && (at = text.document().sibling(at, Long.signum(count))) != 0; )
            if (hiddenToo || !folds.isHidden(at)) {
                text.goTo(at);
                left--;
            }
    }

    /** Move to the previous heading of this level, COUNT times. With HIDDEN-TOO, folded ones count. */
    @Command(value = "p", keys = "org-mode-map: C-c C-b")
    void orgBackwardHeadingSameLevel(long count, @Opt boolean hiddenToo) {
        OrgMotion_Calls.orgForwardHeadingSameLevel(lisp, -count, hiddenToo);
    }

    /** Move to this entry's heading, and return its position. With HIDDEN-TOO, it may be a folded one. */
    @Defun
    long orgBackToHeading(@Opt boolean hiddenToo) {
        long heading = text.heading();
        while (!hiddenToo && folds.isHidden(heading) && text.document().previousHeading(heading) != 0)
            heading = text.document().previousHeading(heading);
        text.goTo(heading);
        return text.point();
    }

    /** Move to the heading over this one and return its level; or, if there is none, return nil. */
    @Defun
    Object orgUpHeadingSafe() {
        long heading = text.headingOrTop();
        if (heading != 0) text.goTo(heading);
        return arrive(text.document().parent(heading))
                ? (Object) (long) text.document().level(text.point())
                : NIL;
    }

    private boolean arrive(long heading) {
        boolean reachable =
                heading >= text.buffer().begin() && heading < text.buffer().end();
        if (reachable) text.goTo(heading);
        return reachable;
    }

    /** Move to the first heading under this one, and return t if there is one. */
    @Defun
    boolean orgGotoFirstChild() {
        return text.document().children(text.headingOrTop()).stream()
                .findFirst()
                .filter(this::arrive)
                .isPresent();
    }

    /** Move to the next heading of this level, or with PREVIOUS the one before, and return t if there is one. */
    @Defun
    boolean orgGotoSibling(@Opt boolean previous) {
        return arrive(text.document().sibling(text.heading(), previous ? -1 : 1));
    }

    /** Move to the end of this subtree's text, or with TO-HEADING to the next heading, and return that position. HIDDEN-TOO is as in `org-back-to-heading'. */
    @Defun
    long orgEndOfSubtree(@Opt boolean hiddenToo, boolean toHeading) {
        long end = text.document()
                .subtreeEnd(text.headingOrTop() == 0 ? 0 : OrgMotion_Calls.orgBackToHeading(lisp, hiddenToo));
        text.goTo(toHeading ? end : folds.before(folds.before(end)));
        return text.point();
    }

    /** Move past this entry's heading, planning and properties; with FULL, past its drawers and clock lines too. */
    @Defun
    void orgEndOfMetaData(@Opt boolean full) {
        long at = text.document().data(text.heading()).end();
        for (OrgNode node : full ? text.document().section(text.heading()).children() : List.<OrgNode>of()) {
            if (node.within(OrgKind.PLANNING, OrgKind.PROPERTY_DRAWER, OrgKind.DRAWER, OrgKind.CLOCK) == null) break;
            at = node.end();
        }
        text.goTo(at);
    }

    /** Return t if point is on a heading. The argument is for callers that give one. */
    @Defun
    boolean orgAtHeadingP(@Opt Object unusedArgument) {
        return text.atHeading();
    }

    /** Return t if point is before the first heading. */
    @Defun
    boolean orgBeforeFirstHeadingP() {
        return text.headingOrTop() == 0;
    }

    /** Return the level of this entry, or nil before the first. */
    @Defun
    Object orgCurrentLevel() {
        return text.headingOrTop() == 0 ? NIL : (Object) (long) text.document().level(text.point());
    }

    /** Return the level of this entry, or 0 before the first. */
    @Defun
    long orgOutlineLevel() {
        return text.document().level(text.point());
    }

    /** Return this entry's heading without its stars, and without what NO-TAGS, NO-TODO, NO-PRIORITY and NO-COMMENT say. */
    @Defun
    @Nullable
    String orgGetHeading(@Opt boolean noTags, boolean noTodo, boolean noPriority, boolean noComment) {
        if (text.headingOrTop() == 0) return null;
        Headline line = text.headline();
        return Stream.of(
                        noTodo ? "" : Objects.toString(line.todo(), ""),
                        noPriority || line.priority() == null ? "" : "[#" + line.priority() + "]",
                        line.commented() && !noComment ? "COMMENT" : "",
                        line.title(),
                        noTags ? "" : line.tagText())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** Return this heading as (LEVEL LEVEL TODO PRIORITY TITLE TAGS). */
    @Defun
    Object orgHeadingComponents() {
        Headline line = text.headline();
        String title = ((line.commented() ? "COMMENT " : "") + line.title()).strip();
        return list(
                (long) line.level(),
                (long) line.level(),
                OrgText.value(line.todo()),
                line.priority() == null ? NIL : (Object) OrgPriorities.rank(line.priority()),
                OrgText.value(title.isEmpty() ? null : title),
                OrgText.value(line.tags().isEmpty() ? null : line.tagText()));
    }

    /** Return the titles of the headings over this one; WITH-SELF adds its own. */
    @Defun
    Object orgGetOutlinePath(@Opt boolean withSelf) {
        return OrgText.values(path(
                text.document(),
                withSelf ? text.headingOrTop() : text.document().parent(text.headingOrTop())));
    }

    static List<String> path(OrgDocument document, long heading) {
        return document.lineage(heading).stream()
                .map(each -> OrgText.shown(document.headline(each).title().replaceAll("\\[\\d*(?:%|/\\d*)]", ""))
                        .strip())
                .toList();
    }

    /** Narrow the buffer to this subtree. */
    @Command(keys = "org-mode-map: C-x n s")
    void orgNarrowToSubtree() {
        long end = text.document().subtreeEnd(text.heading());
        text.buffer().narrow(text.heading(), text.document().isHeading(end) ? end - 1 : end);
    }

    /** Put the region round this subtree. */
    @Command(keys = "org-mode-map: C-c @")
    void orgMarkSubtree() {
        text.goTo(text.heading());
        pushMark(lisp, text.document().subtreeEnd(text.point()), true, true);
    }

    /** Put the region round the element at point. */
    @Command(keys = "org-mode-map: M-h")
    void orgMarkElement() {
        OrgNode element = text.document().elementAt(text.point());
        text.goTo(element.begin());
        pushMark(lisp, element.end(), true, true);
    }

    /** Move past the element at point. */
    @Command(keys = "org-mode-map: M-}")
    void orgForwardElement() {
        if (text.point() == text.buffer().end()) throw LispError.userError("Cannot move further down");
        text.goTo(text.document().elementAt(text.point()).end());
    }

    /** Move to the start of this element, or of the one before. */
    @Command(keys = "org-mode-map: M-{")
    void orgBackwardElement() {
        if (text.point() == text.buffer().begin()) throw LispError.userError("Cannot move further up");
        long begin = text.document().elementAt(text.point()).begin();
        long sibling = text.atHeading() ? text.document().sibling(begin, -1) : 0;
        text.goTo(
                begin < text.point()
                        ? begin
                        : sibling != 0
                                ? sibling
                                : text.document().elementAt(begin - 1).begin());
    }
}
