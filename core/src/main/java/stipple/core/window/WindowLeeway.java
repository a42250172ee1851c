package stipple.core.window;

import static stipple.core.window.WindowResizing_Calls.windowResizable;
import static stipple.core.window.WindowResizing_Calls.windowResize;

import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** How far windows can be resized, and resizing that stays within it. */
@Feature("window")
final class WindowLeeway {

    /** The fewest rows that a window can have at all. */
    @Defvar("1")
    static final String SAFE_MIN_HEIGHT = "window-safe-min-height";

    /** The fewest columns that a window can have at all. */
    @Defvar("2")
    static final String SAFE_MIN_WIDTH = "window-safe-min-width";

    private final Lisp lisp;
    private final Windows windows;
    private final WindowTree tree;

    WindowLeeway(Lisp lisp, Windows windows, WindowTree tree) {
        this.lisp = lisp;
        this.windows = windows;
        this.tree = tree;
    }

    /** Return the fewest rows, or with HORIZONTAL columns, that WINDOW could be squeezed into. */
    @Defun
    int windowSafeMinSize(@Opt Object window, boolean horizontal) {
        return WindowSizes.minimum(
                windows.valid(window),
                horizontal,
                new Limits(lisp.intValue(horizontal ? SAFE_MIN_WIDTH : SAFE_MIN_HEIGHT), false));
    }

    /** Return how much of DELTA rows, or with HORIZONTAL columns, WINDOW itself allows, whatever its neighbours do. IGNORE is as in window-resizable. */
    @Defun
    int windowSizable(Object window, int delta, @Opt boolean horizontal, Object ignore) {
        Limits least = tree.limits(horizontal, ignore);
        Window sized = windows.valid(window);
        return least.holds(sized, horizontal) ? 0 : Math.max(delta, -WindowSizes.spare(sized, horizontal, least));
    }

    /** Return t if window-sizable allows WINDOW all of DELTA, given HORIZONTAL and IGNORE. */
    @Defun
    boolean windowSizableP(Object window, int delta, @Opt boolean horizontal, Object ignore) {
        return WindowLeeway_Calls.windowSizable(lisp, window, delta, horizontal, ignore) == delta;
    }

    /** Return t if window-resizable allows WINDOW all of DELTA, given HORIZONTAL and IGNORE. */
    @Defun({"window-resizable-p", "window--resizable-p"})
    boolean windowResizableP(Object window, int delta, @Opt boolean horizontal, Object ignore) {
        return windowResizable(lisp, window, delta, horizontal, ignore) == delta;
    }

    /** Return how many rows, or with HORIZONTAL columns, WINDOW can shrink by. IGNORE is as in window-resizable. */
    @Defun
    int windowMinDelta(@Opt Object window, boolean horizontal, Object ignore) {
        return -tree.possibleChange(
                windows.valid(window), horizontal, -Short.MAX_VALUE, tree.limits(horizontal, ignore));
    }

    /** Return how many rows, or with HORIZONTAL columns, WINDOW can grow by. IGNORE is as in window-resizable. */
    @Defun
    int windowMaxDelta(@Opt Object window, boolean horizontal, Object ignore) {
        return tree.possibleChange(windows.valid(window), horizontal, Short.MAX_VALUE, tree.limits(horizontal, ignore));
    }

    /** As window-resize with WINDOW, DELTA, HORIZONTAL and IGNORE, but return nil where that signals an error. */
    @Defun
    boolean windowResizeNoError(Object window, int delta, @Opt boolean horizontal, Object ignore) {
        return lisp.succeeds("error", () -> windowResize(lisp, window, delta, horizontal, ignore));
    }

    /** Return the body height, or with HORIZONTAL width, that window-preserve-size gave WINDOW for its buffer; or nil. */
    @Defun
    Object windowPreservedSize(@Opt Object window, boolean horizontal) {
        return WindowSizes.preservedSize(windows.live(window), horizontal);
    }

    /** Give WINDOW room for HEIGHT rows of text, as nearly as can be. */
    @Defun
    void setWindowTextHeight(Object window, int height) {
        Window resized = windows.live(window);
        int change = Math.max(1, height) - resized.bodyHeight();
        tree.resize(resized, false, change, change < 0 ? Limits.safe(false) : tree.limits(false));
    }

    /** Return t if WINDOW can be made shorter without changing the windows beside it. */
    @Defun
    boolean windowSafelyShrinkableP(@Opt Object window) {
        Window parent = windows.valid(window).parent;
        return parent != null && !parent.sideBySide;
    }
}
