package stipple.app.writing.outline;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.loop.ThisCommand.numeric;

import java.util.List;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;

/** Hides and shows parts of an outline. What is hidden starts at the newline of the last line that is shown. */
final class OutlineFolding {
    /** Functions run after part of an outline is hidden or shown. */
    @Defvar
    static final String CHANGE_HOOK = "outline-view-change-hook";

    /** The view that `outline-cycle-buffer' last chose, or nil for everything. */
    @Defvar(local = true)
    static final String BUFFER_VIEW = "outline--cycle-buffer-state";

    private final Headings headings;
    private final Symbol outline;
    private final Symbol invisible;
    private final Lisp lisp;
    private final Caret caret;
    private final ThisCommand thisCommand;

    OutlineFolding(Lisp lisp, Headings headings, Caret caret, ThisCommand thisCommand) {

        this.headings = headings;
        this.lisp = lisp;
        this.caret = caret;
        this.thisCommand = thisCommand;
        outline = lisp.intern("outline");
        invisible = lisp.intern("invisible");
    }

    /** Hide the text from START to END if HIDE is non-nil, else show it. */
    @Defun
    void outlineFlagRegion(long start, long end, boolean hide) {
        if (start >= end) return;
        lisp.call("remove-overlays", start, end, invisible, outline);
        if (hide) {
            Object ellipsis = cons(outline, T);
            Object hidden = lisp.value(CharProperties.INVISIBILITY_SPEC);
            if (hidden == T || lisp.call("member", ellipsis, hidden) == NIL)
                lisp.call("add-to-invisibility-spec", ellipsis);
            Object overlay = lisp.call("make-overlay", start, end, NIL, T);
            lisp.call("overlay-put", overlay, invisible, outline);
            lisp.call("overlay-put", overlay, lisp.intern("evaporate"), T);
            lisp.call(
                    "overlay-put",
                    overlay,
                    lisp.intern("isearch-open-invisible"),
                    lisp.intern("outline-isearch-open-invisible"));
        }
        lisp.runHook(CHANGE_HOOK);
    }

    /** Show the entry in which a search has stopped. */
    @Defun
    void outlineIsearchOpenInvisible(Object unusedOverlay) {
        outlineShowEntry();
    }

    private long headingEnd(long heading) {
        return caret.buffer().lineEnd(heading);
    }

    private void hideBody(long heading) {
        outlineFlagRegion(headingEnd(heading), headings.endBefore(headings.next(heading)), true);
    }

    private void showHeading(long heading) {
        outlineFlagRegion(caret.buffer().clamp(heading - 1), headingEnd(heading), false);
    }

    /** Hide the body that follows this heading. */
    @Command(keys = "outline-mode-prefix-map: C-c")
    void outlineHideEntry() {
        hideBody(headings.current(false));
    }

    /** Show this heading and the body that follows it. */
    @Command(keys = "outline-mode-prefix-map: C-e")
    void outlineShowEntry() {
        long heading = headings.current(true);
        outlineFlagRegion(caret.buffer().clamp(heading - 1), headings.endBefore(headings.next(heading)), false);
    }

    /** Hide everything under this heading. */
    @Command(keys = "outline-mode-prefix-map: C-d")
    void outlineHideSubtree() {
        flagSubtree(true);
    }

    /** Show everything under this heading. */
    @Command(keys = "outline-mode-prefix-map: C-s")
    void outlineShowSubtree() {
        flagSubtree(false);
    }

    void flagSubtree(boolean hide) {
        long heading = headings.current(false);
        outlineFlagRegion(headingEnd(heading), headings.subtreeEnd(heading), hide);
    }

    /** Hide all the bodies under this heading, leaving the headings. */
    @Command(keys = "outline-mode-prefix-map: C-l")
    void outlineHideLeaves() {
        long heading = headings.current(false);
        outlineHideRegionBody(heading, headings.subtreeEnd(heading));
    }

    /** Hide the bodies of the headings from START to END. */
    @Defun
    void outlineHideRegionBody(long start, long end) {
        for (long heading : headings.between(start, end)) hideBody(heading);
    }

    /** Hide all the bodies in the buffer, leaving the headings. */
    @Command(keys = "outline-mode-prefix-map: C-t")
    void outlineHideBody() {
        outlineHideRegionBody(caret.pointMin(), caret.pointMax());
    }

    /** Show all the headings under this one, but not their bodies. */
    @Command(keys = "outline-mode-prefix-map: C-k")
    void outlineShowBranches() {
        outlineShowChildren((long) Integer.MAX_VALUE);
    }

    /** Show the headings just under this one, or those down to LEVELS deeper. */
    @Command(value = "P", keys = "outline-mode-prefix-map: TAB")
    void outlineShowChildren(@Opt Object levels) {
        long heading = headings.current(false);
        List<Long> subtree = headings.between(heading, headings.subtreeEnd(heading));
        if (subtree.size() < 2) return;
        showHeadings(
                subtree, levels == NIL ? headings.level(subtree.get(1)) : headings.level(heading) + numeric(levels));
    }

    private void showHeadings(List<Long> candidates, long deepest) {
        for (long heading : candidates) if (headings.level(heading) <= deepest) showHeading(heading);
    }

    /** Show the whole buffer. */
    @Command(keys = "outline-mode-prefix-map: C-a")
    void outlineShowAll() {
        outlineFlagRegion(caret.pointMin(), caret.pointMax(), false);
    }

    /** Show only the headings down to depth LEVELS: by default that of the heading at point, else the top ones. */
    @Command(reader = "readLevels", keys = "outline-mode-prefix-map: C-q")
    void outlineHideSublevels(long levels) {
        if (levels < 1) throw LispError.userError("Must keep at least one level of headers");
        long first = headings.first();
        if (first == 0) return;
        outlineFlagRegion(first, headings.endBefore(0), true);
        showHeadings(headings.between(first, caret.pointMax()), levels);
    }

    List<Object> readLevels() {
        return List.of(
                thisCommand.prefix() != NIL
                        ? numeric(thisCommand.prefix())
                        : headings.isHeading(caret.lineStart()) ? headings.level(caret.lineStart()) : topLevel());
    }

    private long topLevel() {
        return headings.between(caret.pointMin(), caret.pointMax()).stream()
                .mapToLong(headings::level)
                .min()
                .orElse(1);
    }

    /** Hide everything but this entry, the headings that it stands under, and the top ones. */
    @Command(keys = "outline-mode-prefix-map: C-o")
    void outlineHideOther() {
        long heading = headings.current(true);
        outlineHideSublevels(topLevel());
        outlineShowEntry();
        for (long parent = headings.parent(heading); parent != 0; parent = headings.parent(parent)) showHeading(parent);
    }

    /** Go to the next view of this subtree: hidden, then its headings, then all of it. */
    @Command
    void outlineCycle() {
        long heading = headings.current(false);
        long end = headings.subtreeEnd(heading);
        long start = headingEnd(heading);
        boolean folded = start < end && headings.outlineInvisibleP(start);
        List<Long> subtree = headings.between(heading, end);
        if (!folded && !hidesAny(start, end)) {
            outlineHideSubtree();
            lisp.message("Hide all");
        } else if (folded && subtree.size() > 1 && headings.outlineInvisibleP(subtree.get(1))) {
            outlineShowChildren(NIL);
            lisp.message("Only headings");
        } else {
            outlineShowSubtree();
            lisp.message("Show all");
        }
    }

    private boolean hidesAny(long start, long end) {
        for (Object overlay : toArray(lisp.call("overlays-in", start, end)))
            if (lisp.call("overlay-get", overlay, invisible) == outline) return true;
        return false;
    }

    /** Go to the next view of the buffer: the top headings, then all headings, then everything. */
    @Command
    void outlineCycleBuffer() {
        Object last = hidesAny(caret.pointMin(), caret.pointMax()) ? lisp.value(BUFFER_VIEW) : NIL;
        lisp.set(BUFFER_VIEW, NIL);
        if (last == NIL) {
            lisp.set(BUFFER_VIEW, lisp.intern("top-level"));
            outlineHideSublevels(topLevel());
            lisp.message("Top level headings");
        } else if (isSymbol(last, "top-level")
                && headings.between(caret.pointMin(), caret.pointMax()).stream()
                        .anyMatch(headings::outlineInvisibleP)) {
            lisp.set(BUFFER_VIEW, lisp.intern("all-headings"));
            outlineHideSublevels(Long.MAX_VALUE);
            lisp.message("All headings");
        } else {
            outlineShowAll();
            lisp.message("Show all");
        }
    }
}
