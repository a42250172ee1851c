package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.primitives.Columns;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Commands that change the sizes of windows. */
@Feature("window")
final class WindowResizing {
    /** Non-nil lets fit-window-to-buffer change widths; only means that it leaves heights alone. */
    @Defvar
    static final String FIT_HORIZONTALLY = "fit-window-to-buffer-horizontally";

    private final Lisp lisp;
    private final Windows windows;
    private final WindowTree tree;
    private final Columns columns;
    private final Lazy<RowMeasure> measure;

    WindowResizing(Lisp lisp, Windows windows, WindowTree tree, Columns columns, Lazy<RowMeasure> measure) {
        this.lisp = lisp;
        this.windows = windows;
        this.tree = tree;
        this.columns = columns;
        this.measure = measure;
    }

    /** Make the selected window DELTA rows taller; with HORIZONTAL, DELTA columns wider. */
    @Command(value = "p", keys = "C-x ^")
    void enlargeWindow(int delta, @Opt boolean horizontal) {
        Window window = windows.selected();
        if (window.isMinibuffer() && !horizontal) {
            windows.setMinibufferHeight(window.height + delta);
            return;
        }
        int possible =
                tree.possibleChange(window, horizontal, delta, tree.limits(horizontal, lisp.intern("preserved")));
        if (possible != delta && isResizingCommand())
            throw LispError.userError("Cannot " + (delta > 0 ? "enlarge" : "shrink") + " selected window");
        if (possible != 0) WindowResizing_Calls.windowResize(lisp, window, possible, horizontal);
    }

    /** Make the selected window DELTA rows shorter; with HORIZONTAL, DELTA columns narrower. */
    @Command("p")
    void shrinkWindow(int delta, @Opt boolean horizontal) {
        WindowResizing_Calls.enlargeWindow(lisp, -delta, horizontal);
    }

    /** Make the selected window DELTA columns wider. */
    @Command(value = "p", keys = "C-x }")
    void enlargeWindowHorizontally(int delta) {
        WindowResizing_Calls.enlargeWindow(lisp, delta, true);
    }

    /** Make the selected window DELTA columns narrower. */
    @Command(value = "p", keys = "C-x {")
    void shrinkWindowHorizontally(int delta) {
        WindowResizing_Calls.enlargeWindow(lisp, -delta, true);
    }

    /** Return how much of DELTA rows, or with HORIZONTAL columns, WINDOW can grow by. With IGNORE, fixed sizes and the usual least sizes do not hold; with safe, a window may be one row. */
    @Defun
    int windowResizable(Object window, int delta, @Opt boolean horizontal, Object ignore, Object unusedPixelwise) {
        return tree.possibleChange(windows.valid(window), horizontal, delta, tree.limits(horizontal, ignore));
    }

    /** Make WINDOW DELTA rows taller, or with HORIZONTAL wider, or signal that it cannot be. IGNORE is as in window-resizable. */
    @Defun
    boolean windowResize(Object window, int delta, @Opt boolean horizontal, Object ignore, Object unusedPixelwise) {
        Window resized = windows.valid(window);
        if (resized.isMinibuffer() && !horizontal) {
            windows.setMinibufferHeight(resized.height + delta);
            return true;
        }
        // Preserved sizes give way where nothing else will do.
        Object waived = ignore == NIL && WindowResizing_Calls.windowResizable(lisp, window, delta, horizontal) != delta
                ? lisp.intern("preserved")
                : ignore;
        if (WindowResizing_Calls.windowResizable(lisp, window, delta, horizontal, waived) != delta)
            throw LispError.error("Cannot resize window #<" + resized.describe() + ">");
        tree.resize(resized, horizontal, delta, tree.limits(horizontal, waived));
        return true;
    }

    /** Return the least height of WINDOW, or with HORIZONTAL its least width. IGNORE is as in window-resizable. */
    @Defun
    int windowMinSize(@Opt Object window, boolean horizontal, Object ignore, Object unusedPixelwise) {
        return WindowSizes.minimum(windows.valid(window), horizontal, tree.limits(horizontal, ignore));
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
        Window top =
                windowOrFrame instanceof Window ? windows.valid(windowOrFrame) : windows.frameOf(windowOrFrame).root;
        balance(top);
        tree.settle(top.frame);
    }

    /**
     * Make WINDOW just tall enough for its text, but from MIN-HEIGHT to MAX-HEIGHT rows. If it has neighbours at its
     * sides and `fit-window-to-buffer-horizontally' is non-nil, fit its width, from MIN-WIDTH to MAX-WIDTH columns. With
     * PRESERVE-SIZE, it then keeps that size.
     */
    @Command
    void fitWindowToBuffer(
            @Opt Object window, int maxHeight, int minHeight, int maxWidth, int minWidth, boolean preserveSize) {
        Window fitted = windows.live(window);
        if (fitted.parent == null) return;
        boolean horizontal = fitted.parent.sideBySide;
        if (horizontal ? !lisp.isTrue(FIT_HORIZONTALLY) : isSymbol(lisp.value(FIT_HORIZONTALLY), "only")) return;
        WindowResizing_Calls.windowPreserveSize(lisp, fitted, horizontal);
        if (fitted.isFixed(horizontal)) return;
        int least = horizontal ? minWidth : minHeight;
        int most = horizontal ? maxWidth : maxHeight;
        int wanted = Math.max(
                least > 0 ? least : tree.limits(horizontal).leaf(),
                horizontal ? widthNeeded(fitted) : heightNeeded(fitted));
        int change = (most > 0 ? Math.min(wanted, most) : wanted) - fitted.size(horizontal);
        tree.resize(fitted, horizontal, change, change < 0 ? Limits.safe(horizontal) : tree.limits(horizontal));
        if (preserveSize) WindowResizing_Calls.windowPreserveSize(lisp, fitted, horizontal, true);
    }

    /** With PRESERVE, have WINDOW keep its height, or with HORIZONTAL its width, while it shows this buffer; without, no longer. */
    @Defun
    void windowPreserveSize(@Opt Object window, boolean horizontal, boolean preserve) {
        Window held = windows.live(window);
        Object former = held.parameterNamed(WindowTree.PRESERVED_SIZE);
        if (former == NIL && !preserve) return;
        Object other = car(former) == held.buffer() ? nth(horizontal ? 2 : 1, former) : NIL;
        Object size = preserve ? (Object) (long) held.bodySize(horizontal) : NIL;
        held.setParameter(
                lisp.intern(WindowTree.PRESERVED_SIZE),
                list(held.buffer(), horizontal ? size : other, horizontal ? other : size));
    }

    /** Return t if WINDOW's height, or with HORIZONTAL its width, is fixed or preserved. IGNORE is as in window-resizable. */
    @Defun
    boolean windowSizeFixedP(@Opt Object window, boolean horizontal, Object ignore) {
        return tree.limits(horizontal, ignore).holds(windows.valid(window), horizontal);
    }

    /** Make WINDOW shorter if its whole text takes fewer rows than it has. */
    @Command(keys = "C-x -")
    void shrinkWindowIfLargerThanBuffer(@Opt Object window) {
        Window fitted = windows.live(window);
        if (fitted.parent != null
                && !fitted.parent.sideBySide
                && fitted.start() == fitted.buffer().begin())
            WindowResizing_Calls.fitWindowToBuffer(lisp, fitted, fitted.height, 0, 0, 0);
    }

    /** Rows past a frame's height are not counted, so a huge buffer costs nothing. */
    private int heightNeeded(Window window) {
        Buffer buffer = window.buffer();
        // A window that is too low to show its mode line or header line now will show them once it has grown.
        int lines = (buffer.isTrue("mode-line-format") ? 1 : 0)
                + (buffer.isTrue("header-line-format") ? 1 : 0)
                + (buffer.isTrue("tab-line-format") ? 1 : 0);
        return Math.max(1, measure.get().height(window, window.frame.rows())) + lines + WindowFooter.rows(window);
    }

    /** Only the lines in view are measured, and none further than the frame is wide. */
    private int widthNeeded(Window window) {
        Buffer buffer = window.buffer();
        long widest = 0;
        long line = buffer.lineStart(window.start());
        for (int row = 0; row < window.bodyHeight() && line < buffer.end(); row++, line = buffer.lineStart(line, 1))
            widest = Math.max(
                    widest, columns.columnAt(buffer, Math.min(buffer.lineEnd(line), line + windows.columns())));
        return (int) Math.min(widest, windows.columns()) + window.width - window.bodyWidth();
    }

    private void resizeBothWays(Window window, int sign) {
        tree.resize(window, false, sign * window.frame.rows(), tree.limits(false));
        tree.resize(window, true, sign * window.frame.columns(), tree.limits(true));
    }

    /** Windows that are too cramped to have their least sizes are left as they are. */
    private void balance(Window window) {
        boolean horizontal = window.sideBySide;
        if (window.children.isEmpty()
                || window.size(horizontal) < WindowSizes.minimum(window, horizontal, tree.limits(horizontal))) return;
        for (Window child : window.children) child.share = 1.0 / window.children.size();
        WindowSizes.shareOut(window, Limits.CRAMPED);
        for (Window child : window.children) balance(child);
    }

    /** A resizing key does all that it was asked or nothing, whereas Lisp gets as much as there is room for. */
    private boolean isResizingCommand() {
        String command = symbolName(lisp.value("this-command"));
        return command.startsWith("enlarge-window") || command.startsWith("shrink-window");
    }
}
