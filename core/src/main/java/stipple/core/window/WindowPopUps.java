package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.WindowSelection_Calls.getLargestWindow;
import static stipple.core.window.WindowSelection_Calls.getLruWindow;
import static stipple.core.window.WindowSplitting_Calls.splitWindowBelow;
import static stipple.core.window.WindowSplitting_Calls.splitWindowNoError;
import static stipple.core.window.WindowSplitting_Calls.splitWindowRight;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** The display actions that make a window or a frame. */
@Feature("window")
final class WindowPopUps {

    /** The least height of a window that display-buffer splits into one above the other; nil means never. */
    @Defvar("80")
    static final String SPLIT_HEIGHT_THRESHOLD = "split-height-threshold";

    /** The least width of a window that display-buffer splits into two side by side; nil means never. */
    @Defvar("160")
    static final String SPLIT_WIDTH_THRESHOLD = "split-width-threshold";

    /** The function with which display-buffer splits a window. It returns the new window, or nil. */
    @Defvar("split-window-sensibly")
    static final String SPLIT_FUNCTION = "split-window-preferred-function";

    /** Parameters of the frames that display-buffer makes. */
    @Defvar
    static final String FRAME_ALIST = "pop-up-frame-alist";

    /** The function with which display-buffer makes a frame. It takes no arguments. */
    @Defvar("(lambda () (make-frame pop-up-frame-alist))")
    static final String FRAME_FUNCTION = "pop-up-frame-function";

    private final Lisp lisp;
    private final Windows windows;
    private final WindowTree tree;
    private final WindowPlacement placement;

    WindowPopUps(Lisp lisp, Windows windows, WindowTree tree, WindowPlacement placement) {
        this.lisp = lisp;
        this.windows = windows;
        this.tree = tree;
        this.placement = placement;
    }

    /** Show BUFFER in a new window split from the largest or the least recently used one. ALIST may give its size. */
    @Defun
    @Nullable
    Window displayBufferPopUpWindow(Buffer buffer, Object alist) {
        if (isUnsplittable()) return null;
        for (Window old : Arrays.asList(getLargestWindow(lisp, NIL, true), getLruWindow(lisp, NIL, true))) {
            Object made;
            try (Restore limit = placement.splittingFor(alist)) {
                made = lisp.funcall(lisp.value(SPLIT_FUNCTION), old);
            }
            if (made instanceof Window window) return placement.use(window, buffer, alist, "window");
        }
        return null;
    }

    /** Show BUFFER below the selected window, in a new window if there is room. ALIST may give its size, and a window-min-height. */
    @Defun
    @Nullable
    Window displayBufferBelowSelected(Buffer buffer, Object alist) {
        return beside(windows.selectedOrdinary(), "below", buffer, alist);
    }

    /** Show BUFFER at the bottom of the frame, in a new window if there is room. ALIST may give its size. */
    @Defun
    @Nullable
    Window displayBufferAtBottom(Buffer buffer, Object alist) {
        Window main = windows.frame().mainWindow();
        List<Window> bottom = main.leaves();
        bottom.removeIf(window -> window.top + window.height != main.top + main.height);
        for (Window window : bottom) if (window.shows(buffer)) return placement.use(window, buffer, alist, "reuse");
        if (hasRoom(main, false)) return split(main, "below", buffer, alist);
        for (Window window : bottom) if (window.dedicated == NIL) return placement.use(window, buffer, alist, "reuse");
        return null;
    }

    /**
     * Show BUFFER in the direction that ALIST names: left, above, right or below of its window, which is the selected one
     * by default and may be main or root; or leftmost, top, rightmost or bottom of the main window. The window there is
     * used if it shows BUFFER already, or if there is no room for a new one.
     */
    @Defun
    @Nullable
    Window displayBufferInDirection(Buffer buffer, Object alist) {
        if (placement.option(alist, "direction") == NIL) return null;
        String direction = symbolName(placement.option(alist, "direction"));
        String side = switch (direction) {
            case "left", "leftmost" -> "left";
            case "right", "rightmost" -> "right";
            case "top", "up", "above" -> "above";
            default -> "below";
        };
        Object named = placement.option(alist, "window");
        Window old = named instanceof Window window && window.isValid() ? window : windows.selectedOrdinary();
        if (isSymbol(named, "main")
                || List.of("leftmost", "top", "rightmost", "bottom").contains(direction))
            old = windows.frame().mainWindow();
        else if (isSymbol(named, "root")) old = windows.frame().root;
        if (!old.isLive())
            for (Window inside : old.leaves())
                if (inside.shows(buffer)
                        && Collections.disjoint(WindowWalks.touching(inside, side, false), old.leaves()))
                    return placement.use(inside, buffer, alist, "reuse");
        return beside(old, side, buffer, alist);
    }

    /** Show BUFFER in a new frame, which has the pop-up-frame-parameters of ALIST. */
    @Defun
    @Nullable
    Window displayBufferPopUpFrame(Buffer buffer, Object alist) {
        Object made;
        try (Restore parameters = lisp.bind(
                FRAME_ALIST,
                listOf(toList(lisp.value(FRAME_ALIST)), placement.option(alist, "pop-up-frame-parameters")))) {
            made = lisp.isTrue(FRAME_FUNCTION) ? lisp.funcall(lisp.value(FRAME_FUNCTION)) : NIL;
        }
        return made instanceof Frame frame ? placement.use(frame.selected, buffer, alist, "frame") : null;
    }

    /** Split WINDOW if it passes split-height-threshold or split-width-threshold, or is the only one. Return the new window or nil. */
    @Defun
    @Nullable
    Window splitWindowSensibly(@Opt Object window) {
        Window old = windows.live(window);
        boolean tall = WindowPopUps_Calls.windowSplittableP(lisp, old);
        boolean wide = !tall && WindowPopUps_Calls.windowSplittableP(lisp, old, true);
        if (!tall && !wide && !(isOnlyUsable(old) && hasRoom(old, false))) return null;
        try (Restore selection = windows.selectTemporarily(old)) {
            return wide ? splitWindowRight(lisp) : splitWindowBelow(lisp);
        }
    }

    /** Return t if WINDOW passes split-height-threshold; with HORIZONTAL, split-width-threshold. */
    @Defun
    boolean windowSplittableP(Object window, @Opt boolean horizontal) {
        Window old = windows.live(window);
        return lisp.value(horizontal ? SPLIT_WIDTH_THRESHOLD : SPLIT_HEIGHT_THRESHOLD) instanceof Long threshold
                && old.size(horizontal) >= threshold
                && hasRoom(old, horizontal);
    }

    private @Nullable Window beside(Window old, String side, Buffer buffer, Object alist) {
        boolean horizontal = side.equals("left") || side.equals("right");
        List<Window> neighbours = WindowWalks.touching(old, side, false);
        for (Window window : neighbours) if (window.shows(buffer)) return placement.use(window, buffer, alist, "reuse");
        long least = placement.option(alist, horizontal ? "window-min-width" : "window-min-height") instanceof Long size
                ? size
                : 0;
        if (hasRoom(old, horizontal) && old.size(horizontal) / 2 >= least) return split(old, side, buffer, alist);
        for (Window window : neighbours)
            if (window.dedicated == NIL && window.size(horizontal) >= least)
                return placement.use(window, buffer, alist, "reuse");
        return null;
    }

    private @Nullable Window split(Window old, String side, Buffer buffer, Object alist) {
        Window made;
        try (Restore limit = placement.splittingFor(alist)) {
            made = splitWindowNoError(lisp, old, NIL, lisp.intern(side));
        }
        return made == null ? null : placement.use(made, buffer, alist, "window");
    }

    private boolean hasRoom(Window window, boolean horizontal) {
        return window.side() == NIL
                && !isUnsplittable()
                && window.size(horizontal) >= 2 * WindowSizes.minimum(window, horizontal, tree.limits(horizontal));
    }

    private boolean isUnsplittable() {
        return windows.frame().parameter("unsplittable") != NIL;
    }

    private static boolean isOnlyUsable(Window window) {
        for (Window other : window.frame.windows()) if (other != window && other.dedicated == NIL) return false;
        return !window.isMinibuffer();
    }
}
