package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toInt;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** The sizes and edges of windows, as Lisp sees them. On a terminal a pixel is a cell. */
final class WindowGeometry {
    private final Lisp lisp;
    private final Windows windows;

    WindowGeometry(Lisp lisp, Windows windows) {
        this.lisp = lisp;
        this.windows = windows;
    }

    /** Return how many rows WINDOW takes, with its mode line and header line. */
    @Defun({"window-total-height", "window-height", "window-pixel-height"})
    int windowTotalHeight(@Opt Object window, Object unusedRound) {
        return windows.valid(window).height;
    }

    /** Return how many columns WINDOW takes, with its margins and divider. */
    @Defun({"window-total-width", "window-pixel-width"})
    int windowTotalWidth(@Opt Object window, Object unusedRound) {
        return windows.valid(window).width;
    }

    /** Return WINDOW's total height; with HORIZONTAL, its total width. */
    @Defun({"window-total-size", "window-size"})
    int windowTotalSize(@Opt Object window, boolean horizontal, Object unusedRound) {
        return windows.valid(window).size(horizontal);
    }

    /** Return how many rows of text WINDOW has room for. */
    @Defun({"window-body-height", "window-text-height", "window-screen-lines"})
    int windowBodyHeight(@Opt Object window, Object unusedPixelwise) {
        return windows.live(window).bodyHeight();
    }

    /** Return how many columns of text WINDOW has, counting the one for the sign of a continued line. */
    @Defun({"window-body-width", "window-width", "window-text-width"})
    int windowBodyWidth(@Opt Object window, Object unusedPixelwise) {
        return windows.live(window).bodyWidth();
    }

    /** Return the height of WINDOW's text; with HORIZONTAL, its width. */
    @Defun
    int windowBodySize(@Opt Object window, boolean horizontal, Object unusedPixelwise) {
        return windows.live(window).bodySize(horizontal);
    }

    /** Return the size in pixels of a character of WINDOW in FACE, which on a terminal is 1. */
    @Defun({"window-font-width", "window-font-height", "window-default-font-height", "window-default-line-height"})
    int windowFontWidth(@Opt Object window, Object unusedFace) {
        windows.live(window);
        return 1;
    }

    /** Return the widths of WINDOW's fringes and how they are placed. A terminal has none. */
    @Defun
    Object windowFringes(@Opt Object window) {
        windows.live(window);
        return list(0, 0, NIL, NIL);
    }

    /** Return the sizes and places of WINDOW's scroll bars. A terminal has none. */
    @Defun
    Object windowScrollBars(@Opt Object window) {
        windows.live(window);
        return list(NIL, 0, T, NIL, 0, T, NIL);
    }

    /** Return nil, which says that WINDOW has not changed: a terminal has no fringes or scroll bars to give SIZES to. */
    @Defun({"set-window-fringes", "set-window-scroll-bars"})
    boolean setWindowFringes(Object window, Object... unusedSizes) {
        windows.live(window);
        return false;
    }

    /** Return the pixels that WINDOW spends on a scroll bar or a graphical divider, which on a terminal are 0. */
    @Defun({
        "window-scroll-bar-width",
        "window-scroll-bar-height",
        "window-right-divider-width",
        "window-bottom-divider-width"
    })
    int windowScrollBarWidth(@Opt Object window) {
        windows.live(window);
        return 0;
    }

    /** Return by what part of a row WINDOW is scrolled, which on a terminal is always 0, whatever AMOUNTS are given. */
    @Defun({"window-vscroll", "set-window-vscroll"})
    int windowVscroll(@Opt Object window, Object... unusedAmounts) {
        windows.live(window);
        return 0;
    }

    /** Return how many characters fit on a row of WINDOW. */
    @Defun
    int windowMaxCharsPerLine(@Opt Object window, Object unusedFace) {
        return windows.live(window).bodyWidth() - 1;
    }

    /** Return 1 if WINDOW has a mode line, else 0. */
    @Defun
    int windowModeLineHeight(@Opt Object window) {
        return windows.live(window).hasModeLine() ? 1 : 0;
    }

    /** Return 1 if WINDOW has a header line, else 0. */
    @Defun
    int windowHeaderLineHeight(@Opt Object window) {
        return windows.live(window).hasHeaderLine() ? 1 : 0;
    }

    /** Return 1 if WINDOW has a tab line, else 0. */
    @Defun
    int windowTabLineHeight(@Opt Object window) {
        return windows.live(window).hasTabLine() ? 1 : 0;
    }

    /** Return the frame's column at which WINDOW starts. */
    @Defun({"window-left-column", "window-pixel-left"})
    int windowLeftColumn(@Opt Object window) {
        return windows.valid(window).left;
    }

    /** Return the frame's row at which WINDOW starts. */
    @Defun({"window-top-line", "window-pixel-top"})
    int windowTopLine(@Opt Object window) {
        return windows.valid(window).top;
    }

    /** Return WINDOW's (LEFT TOP RIGHT BOTTOM), where the last two lie just outside it; with BODY, those of its text. */
    @Defun({"window-edges", "window-pixel-edges", "window-absolute-pixel-edges"})
    Object windowEdges(@Opt Object window, boolean body, Object unusedAbsolute, Object unusedPixelwise) {
        Window measured = windows.valid(window);
        return body
                ? WindowGeometry_Calls.windowBodyEdges(lisp, window)
                : list(measured.left, measured.top, measured.left + measured.width, measured.top + measured.height);
    }

    /** Return the (LEFT TOP RIGHT BOTTOM) of WINDOW's text. */
    @Defun({
        "window-body-edges",
        "window-inside-edges",
        "window-inside-pixel-edges",
        "window-body-pixel-edges",
        "window-absolute-body-pixel-edges",
        "window-inside-absolute-pixel-edges"
    })
    Object windowBodyEdges(@Opt Object window) {
        Window measured = windows.live(window);
        return list(
                measured.bodyLeft(),
                measured.bodyTop(),
                measured.bodyLeft() + measured.bodyWidth(),
                measured.bodyTop() + measured.bodyHeight());
    }

    /** Return the fraction of its parent's height, or with HORIZONTAL width, that WINDOW gets. */
    @Defun
    double windowNormalSize(@Opt Object window, boolean horizontal) {
        Window measured = windows.valid(window);
        return measured.parent != null && measured.parent.sideBySide == horizontal ? measured.share : 1;
    }

    /** Return t if WINDOW is as wide as its frame. */
    @Defun
    boolean windowFullWidthP(@Opt Object window) {
        return windows.valid(window).isFullWidth();
    }

    /** Return t if no ordinary window is above or below WINDOW. */
    @Defun
    boolean windowFullHeightP(@Opt Object window) {
        return windows.valid(window).height == windows.valid(window).frame.root.height;
    }

    /** Return t if WINDOW touches SIDE of its frame: left, top, right or, by default, bottom. */
    @Defun
    boolean windowAtSideP(@Opt Object window, Object side) {
        Window measured = windows.valid(window);
        int edge = switch (symbolName(side)) {
            case "left" -> 0;
            case "top" -> 1;
            case "right" -> 2;
            default -> 3;
        };
        return nth(edge, WindowGeometry_Calls.windowEdges(lisp, measured))
                .equals(nth(edge, WindowGeometry_Calls.windowEdges(lisp, measured.frame.root)));
    }

    /** Return WINDOW's margins as (LEFT . RIGHT), with nil for none. */
    @Defun
    Object windowMargins(@Opt Object window) {
        Window measured = windows.live(window);
        return cons(
                measured.leftMargin == 0 ? NIL : measured.leftMargin,
                measured.rightMargin == 0 ? NIL : measured.rightMargin);
    }

    /** Give WINDOW margins of LEFT and RIGHT columns. Return t if there is room for that. */
    @Defun
    boolean setWindowMargins(Object window, Object left, @Opt int right) {
        Window target = windows.live(window);
        int leftColumns = left == NIL ? 0 : toInt(left);
        if (leftColumns < 0 || right < 0 || (long) leftColumns + right + Limits.CRAMPED.leaf() > target.width)
            return false;
        target.leftMargin = leftColumns;
        target.rightMargin = right;
        return true;
    }

    /** Return what the frame's cell (X . Y) is in WINDOW: (COLUMN . ROW) of its text, the name of a line or margin, such as mode-line, or nil. */
    @Defun
    Object coordinatesInWindowP(Object coordinates, Object window) {
        Window measured = windows.live(window);
        int x = (int) toDouble(car(coordinates));
        int y = (int) toDouble(cdr(coordinates));
        if (!measured.contains(x, y)) return NIL;
        String border = measured.partAt(x, y);
        return border.isEmpty() ? cons(x - measured.bodyLeft(), y - measured.top) : lisp.intern(border);
    }

    /** Return FRAME's windows as (ROOT MINIBUFFER), where a split is (STACKED EDGES WINDOWS...). */
    @Defun
    Object windowTree(@Opt Object frame) {
        return list(
                describe(windows.frameOf(frame).root), windows.frameOf(frame).minibufferWindow());
    }

    private Object describe(Window window) {
        if (window.isLive()) return window;
        List<Object> parts =
                new ArrayList<>(List.of(bool(!window.sideBySide), WindowGeometry_Calls.windowEdges(lisp, window)));
        for (Window child : window.children) parts.add(describe(child));
        return listOf(parts);
    }
}
