package stipple.core.mode.outline;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.makeOverlay;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayGet;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlaysIn;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.removeOverlays;
import static stipple.core.buffer.properties.TextProperties_Calls.addToInvisibilitySpec;
import static stipple.core.lisp.builtin.ListFunctions_Calls.member;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.mode.outline.Headings_Calls.outlineInvisibleP;
import static stipple.core.mode.outline.OutlineMotion_Calls.outlineBackToHeading;
import static stipple.core.mode.outline.OutlineMotion_Calls.outlineEndOfHeading;
import static stipple.core.mode.outline.OutlineMotion_Calls.outlineEndOfSubtree;
import static stipple.core.mode.outline.OutlineMotion_Calls.outlineNextPreface;

import java.util.List;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;

/** Hides and shows parts of an outline. What is hidden starts at the newline of the last line that is shown. */
@Feature("outline")
final class OutlineFolding {
    /** Functions run after part of an outline is hidden or shown. */
    @Defvar
    static final String CHANGE_HOOK = "outline-view-change-hook";

    /** The view that `outline-cycle-buffer' last chose, or nil for everything. */
    @Defvar(local = true)
    static final String BUFFER_VIEW = "outline--cycle-buffer-state";

    /** A function of an overlay that shows the folded text in which a search stops, or nil to show its entry. */
    @Defvar
    static final String OPENER = "outline-isearch-open-invisible-function";

    private final Headings headings;
    private final Symbol outline;
    private final Symbol invisible;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final ThisCommand thisCommand;

    OutlineFolding(Lisp lisp, Headings headings, Caret caret, Excursions excursions, ThisCommand thisCommand) {
        this.excursions = excursions;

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
        removeOverlays(lisp, start, end, invisible, outline);
        if (hide) {
            Object ellipsis = cons(outline, T);
            Object hidden = lisp.value(CharProperties.INVISIBILITY_SPEC);
            if (hidden == T || member(lisp, ellipsis, hidden) == NIL) addToInvisibilitySpec(lisp, ellipsis);
            Object overlay = makeOverlay(lisp, start, end, NIL, true);
            overlayPut(lisp, as(Overlay.class, "overlayp", overlay), invisible, outline);
            overlayPut(lisp, as(Overlay.class, "overlayp", overlay), lisp.intern("evaporate"), T);
            overlayPut(
                    lisp,
                    as(Overlay.class, "overlayp", overlay),
                    lisp.intern("isearch-open-invisible"),
                    lisp.isTrue(OPENER) ? lisp.value(OPENER) : lisp.intern("outline-isearch-open-invisible"));
        }
        lisp.runHook(CHANGE_HOOK);
    }

    /** Show the entry in which a search has stopped. */
    @Defun
    void outlineIsearchOpenInvisible(Object unusedOverlay) {
        OutlineFolding_Calls.outlineShowEntry(lisp);
    }

    private void hideBody(long heading) {
        OutlineFolding_Calls.outlineFlagRegion(lisp, headingEnd(heading), entryEnd(heading), true);
    }

    private void showHeading(long heading) {
        reached(heading, () -> OutlineFolding_Calls.outlineShowHeading(lisp));
    }

    private long current(boolean evenIfHidden) {
        return reached(caret.point(), () -> outlineBackToHeading(lisp, evenIfHidden));
    }

    private long headingEnd(long heading) {
        return reached(heading, () -> outlineEndOfHeading(lisp));
    }

    private long entryEnd(long heading) {
        return reached(heading, () -> outlineNextPreface(lisp));
    }

    private long subtreeEnd(long heading) {
        return reached(heading, () -> outlineEndOfSubtree(lisp));
    }

    /** Places are found by the motion functions, which packages advise to change what is folded. */
    private long reached(long from, Runnable motion) {
        return excursions.positionAfter(() -> {
            caret.goTo(from);
            motion.run();
        });
    }

    /** Show the heading that point is at the start of, and move to its end. */
    @Defun
    void outlineShowHeading() {
        long start = caret.buffer().clamp(caret.point() - 1);
        outlineEndOfHeading(lisp);
        OutlineFolding_Calls.outlineFlagRegion(lisp, start, caret.point(), false);
    }

    /** Hide everything under this heading; or if it is folded, show its body and the headings just under it. */
    @Command
    void outlineToggleChildren() {
        if (!outlineInvisibleP(lisp, headingEnd(current(false)))) {
            OutlineFolding_Calls.outlineHideSubtree(lisp);
            return;
        }
        OutlineFolding_Calls.outlineShowChildren(lisp);
        OutlineFolding_Calls.outlineShowEntry(lisp);
    }

    /** Hide the body that follows this heading. */
    @Command(keys = "outline-mode-prefix-map: C-c")
    void outlineHideEntry() {
        hideBody(current(false));
    }

    /** Show this heading and the body that follows it. */
    @Command(keys = "outline-mode-prefix-map: C-e")
    void outlineShowEntry() {
        long heading = current(true);
        OutlineFolding_Calls.outlineFlagRegion(lisp, caret.buffer().clamp(heading - 1), entryEnd(heading), false);
    }

    /** Hide everything under this heading. */
    @Command(keys = "outline-mode-prefix-map: C-d")
    void outlineHideSubtree() {
        OutlineFolding_Calls.outlineFlagSubtree(lisp, true);
    }

    /** Show everything under this heading. */
    @Command(keys = "outline-mode-prefix-map: C-s")
    void outlineShowSubtree() {
        OutlineFolding_Calls.outlineFlagSubtree(lisp, false);
    }

    /** Hide everything under this heading if HIDE is non-nil, else show it. */
    @Defun
    void outlineFlagSubtree(boolean hide) {
        long heading = current(false);
        OutlineFolding_Calls.outlineFlagRegion(lisp, headingEnd(heading), subtreeEnd(heading), hide);
    }

    /** Hide all the bodies under this heading, leaving the headings. */
    @Command(keys = "outline-mode-prefix-map: C-l")
    void outlineHideLeaves() {
        long heading = current(false);
        OutlineFolding_Calls.outlineHideRegionBody(lisp, heading, headings.subtreeEnd(heading));
    }

    /** Hide the bodies of the headings from START to END. */
    @Defun
    void outlineHideRegionBody(long start, long end) {
        for (long heading : headings.between(start, end)) hideBody(heading);
    }

    /** Hide all the bodies in the buffer, leaving the headings. */
    @Command(keys = "outline-mode-prefix-map: C-t")
    void outlineHideBody() {
        OutlineFolding_Calls.outlineHideRegionBody(lisp, caret.pointMin(), caret.pointMax());
    }

    /** Show all the headings under this one, but not their bodies. */
    @Command(keys = "outline-mode-prefix-map: C-k")
    void outlineShowBranches() {
        OutlineFolding_Calls.outlineShowChildren(lisp, (long) Integer.MAX_VALUE);
    }

    /** Show the headings just under this one, or those down to LEVELS deeper. */
    @Command(value = "P", keys = "outline-mode-prefix-map: TAB")
    void outlineShowChildren(@Opt Object levels) {
        long heading = current(false);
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
        OutlineFolding_Calls.outlineFlagRegion(lisp, caret.pointMin(), caret.pointMax(), false);
    }

    /** Show only the headings down to depth LEVELS: by default that of the heading at point, else the top ones. */
    @Command(reader = "readLevels", keys = "outline-mode-prefix-map: C-q")
    void outlineHideSublevels(long levels) {
        if (levels < 1) throw LispError.userError("Must keep at least one level of headers");
        long first = headings.first();
        if (first == 0) return;
        OutlineFolding_Calls.outlineFlagRegion(lisp, first, headings.endBefore(0), true);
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
        long heading = current(true);
        OutlineFolding_Calls.outlineHideSublevels(lisp, topLevel());
        OutlineFolding_Calls.outlineShowEntry(lisp);
        for (long parent = headings.parent(heading); parent != 0; parent = headings.parent(parent)) showHeading(parent);
    }

    /** Go to the next view of this subtree: hidden, then its headings, then all of it. */
    @Command
    void outlineCycle() {
        long heading = current(false);
        long end = subtreeEnd(heading);
        long start = headingEnd(heading);
        boolean folded = start < end && outlineInvisibleP(lisp, start);
        List<Long> subtree = headings.between(heading, end);
        if (!folded && !hidesAny(start, end)) {
            OutlineFolding_Calls.outlineHideSubtree(lisp);
            lisp.message("Hide all");
        } else if (folded && subtree.size() > 1 && outlineInvisibleP(lisp, subtree.get(1))) {
            OutlineFolding_Calls.outlineShowChildren(lisp);
            lisp.message("Only headings");
        } else {
            OutlineFolding_Calls.outlineShowSubtree(lisp);
            lisp.message("Show all");
        }
    }

    private boolean hidesAny(long start, long end) {
        for (Object overlay : overlaysIn(lisp, start, end))
            if (overlayGet(lisp, as(Overlay.class, "overlayp", overlay), invisible) == outline) return true;
        return false;
    }

    /** Go to the next view of the buffer: the top headings, then all headings, then everything. */
    @Command
    void outlineCycleBuffer() {
        Object last = hidesAny(caret.pointMin(), caret.pointMax()) ? lisp.value(BUFFER_VIEW) : NIL;
        lisp.set(BUFFER_VIEW, NIL);
        if (last == NIL) {
            lisp.set(BUFFER_VIEW, lisp.intern("top-level"));
            OutlineFolding_Calls.outlineHideSublevels(lisp, topLevel());
            lisp.message("Top level headings");
        } else if (isSymbol(last, "top-level")
                && headings.between(caret.pointMin(), caret.pointMax()).stream()
                        .anyMatch(each -> outlineInvisibleP(lisp, each))) {
            lisp.set(BUFFER_VIEW, lisp.intern("all-headings"));
            OutlineFolding_Calls.outlineHideSublevels(lisp, Long.MAX_VALUE);
            lisp.message("All headings");
        } else {
            OutlineFolding_Calls.outlineShowAll(lisp);
            lisp.message("Show all");
        }
    }
}
