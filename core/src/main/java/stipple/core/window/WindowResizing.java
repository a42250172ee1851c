package stipple.core.window;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.symbolName;
import static stipple.core.lisp.Values.toInt;

import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.lisp.Restore;

/** Commands that change the sizes of windows. */
final class WindowResizing {
    private final Lisp lisp;
    private final Windows windows;
    private final WindowTree tree;

    WindowResizing(Lisp lisp, Windows windows, WindowTree tree) {
        this.lisp = lisp;
        this.windows = windows;
        this.tree = tree;
    }

    /** Make the selected window DELTA rows taller; with HORIZONTAL, DELTA columns wider. */
    @Command(value = "p", keys = "C-x ^")
    void enlargeWindow(int delta, @Opt boolean horizontal) {
        Window window = windows.selected();
        if (window.isMinibuffer() && !horizontal) windows.setMinibufferHeight(window.height + delta);
        else if (tree.possibleChange(window, horizontal, delta, tree.leafMinimum(horizontal)) != delta
                && isResizingCommand())
            throw LispError.userError("Cannot " + (delta > 0 ? "enlarge" : "shrink") + " selected window");
        else tree.resize(window, horizontal, delta, tree.leafMinimum(horizontal));
    }

    /** Make the selected window DELTA rows shorter; with HORIZONTAL, DELTA columns narrower. */
    @Command("p")
    void shrinkWindow(int delta, @Opt boolean horizontal) {
        enlargeWindow(-delta, horizontal);
    }

    /** Make the selected window DELTA columns wider. */
    @Command(value = "p", keys = "C-x }")
    void enlargeWindowHorizontally(int delta) {
        enlargeWindow(delta, true);
    }

    /** Make the selected window DELTA columns narrower. */
    @Command(value = "p", keys = "C-x {")
    void shrinkWindowHorizontally(int delta) {
        enlargeWindow(-delta, true);
    }

    /** Return how much of DELTA rows, or with HORIZONTAL columns, WINDOW can grow by. With IGNORE, the usual least sizes do not hold. */
    @Defun
    int windowResizable(Object window, int delta, @Opt boolean horizontal, boolean ignore, Object unusedPixelwise) {
        return tree.possibleChange(windows.valid(window), horizontal, delta, least(horizontal, ignore));
    }

    /** Make WINDOW DELTA rows taller, or with HORIZONTAL wider, or signal that it cannot be. IGNORE is as in window-resizable. */
    @Defun
    boolean windowResize(Object window, int delta, @Opt boolean horizontal, boolean ignore, Object unusedPixelwise) {
        Window resized = windows.valid(window);
        if (windowResizable(window, delta, horizontal, ignore, NIL) != delta)
            throw LispError.error("Cannot resize window #<" + resized.describe() + ">");
        tree.resize(resized, horizontal, delta, least(horizontal, ignore));
        return true;
    }

    /** Return the least height of WINDOW, or with HORIZONTAL its least width. IGNORE is as in window-resizable. */
    @Defun
    int windowMinSize(@Opt Object window, boolean horizontal, boolean ignore, Object unusedPixelwise) {
        return WindowSizes.minimum(windows.valid(window), horizontal, least(horizontal, ignore));
    }

    /** Move WINDOW's bottom edge down by DELTA rows; with HORIZONTAL, its right edge by DELTA columns. */
    @Defun
    void adjustWindowTrailingEdge(Object window, int delta, @Opt boolean horizontal, Object unusedPixelwise) {
        if (!tree.moveTrailingEdge(windows.valid(window), horizontal, delta))
            throw LispError.userError("No window " + (horizontal ? "on the right of" : "below") + " this one");
    }

    /** Make WINDOW as large as the others allow. */
    @Command
    void maximizeWindow(@Opt Object window) {
        resizeBothWays(windows.valid(window), 1);
    }

    /** Make WINDOW as small as it may be. */
    @Command
    void minimizeWindow(@Opt Object window) {
        resizeBothWays(windows.valid(window), -1);
    }

    /** Give the windows of each split equal sizes, in the whole frame or inside WINDOW-OR-FRAME. */
    @Command(
            name = {"balance-windows", "balance-windows-area"},
            keys = "C-x +")
    void balanceWindows(@Opt Object windowOrFrame) {
        Window top = windowOrFrame instanceof Window window ? window : windows.frameOf(windowOrFrame).root;
        balance(top);
        tree.settle(top.frame);
    }

    /** Make WINDOW just tall enough for its text, but from MIN-HEIGHT to MAX-HEIGHT rows. */
    @Command
    void fitWindowToBuffer(
            @Opt Object window,
            int maxHeight,
            int minHeight,
            Object unusedMaxWidth,
            Object unusedMinWidth,
            Object unusedPreserve) {
        Window fitted = windows.live(window);
        if (fitted.parent == null || fitted.parent.sideBySide) return;
        int wanted = Math.max(minHeight > 0 ? minHeight : tree.leafMinimum(false), heightNeeded(fitted));
        int change = (maxHeight > 0 ? Math.min(wanted, maxHeight) : wanted) - fitted.height;
        tree.resize(fitted, false, change, least(false, change < 0));
    }

    /** Make WINDOW shorter if its whole text takes fewer rows than it has. */
    @Command(keys = "C-x -")
    void shrinkWindowIfLargerThanBuffer(@Opt Object window) {
        Window fitted = windows.live(window);
        if (fitted.start() == fitted.buffer().begin()) fitWindowToBuffer(fitted, fitted.height, 0, NIL, NIL, NIL);
    }

    /** Rows past a frame's height are not counted, so a huge buffer costs nothing. */
    private int heightNeeded(Window window) {
        Buffer buffer = window.buffer();
        long end = Math.min(
                buffer.lineStart(buffer.begin(), windows.rows()),
                buffer.begin() + (long) windows.rows() * windows.columns());
        try (Restore selection = windows.selectTemporarily(window)) {
            return toInt(lisp.call("count-screen-lines", buffer.begin(), end)) + window.height - window.bodyHeight();
        }
    }

    private int least(boolean horizontal, boolean ignore) {
        return ignore ? WindowTree.SAFE_MINIMUM : tree.leafMinimum(horizontal);
    }

    private void resizeBothWays(Window window, int sign) {
        tree.resize(window, false, sign * windows.rows(), tree.leafMinimum(false));
        tree.resize(window, true, sign * windows.columns(), tree.leafMinimum(true));
    }

    /** Windows that are too cramped to have their least sizes are left as they are. */
    private void balance(Window window) {
        boolean horizontal = window.sideBySide;
        if (window.children.isEmpty()
                || window.size(horizontal) < WindowSizes.minimum(window, horizontal, tree.leafMinimum(horizontal)))
            return;
        for (Window child : window.children) child.share = 1.0 / window.children.size();
        WindowSizes.shareOut(window, WindowTree.SAFE_MINIMUM);
        for (Window child : window.children) balance(child);
    }

    /** A resizing key does all that it was asked or nothing, whereas Lisp gets as much as there is room for. */
    private boolean isResizingCommand() {
        String command = symbolName(lisp.value("this-command"));
        return command.startsWith("enlarge-window") || command.startsWith("shrink-window");
    }
}
