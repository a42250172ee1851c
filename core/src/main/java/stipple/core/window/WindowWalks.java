package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.window.WindowFunctions_Calls.windowLeftChild;
import static stipple.core.window.WindowFunctions_Calls.windowNextSibling;
import static stipple.core.window.WindowFunctions_Calls.windowPrevSibling;
import static stipple.core.window.WindowFunctions_Calls.windowTopChild;
import static stipple.core.window.WindowGeometry_Calls.windowAtSideP;
import static stipple.core.window.WindowTree_Calls.deleteWindow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;

/** Walking the window tree, and checking arguments that name its parts. */
@Feature("window")
final class WindowWalks {

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;

    WindowWalks(Lisp lisp, Buffers buffers, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** Return the window that WINDOW stands for, the selected one for nil. It must be valid, or with LIVE-ONLY live. */
    @Defun
    Window windowNormalizeWindow(Object window, @Opt boolean liveOnly) {
        if (window == NIL) return windows.selected();
        if (window instanceof Window given && (liveOnly ? given.isLive() : given.isValid())) return given;
        throw LispError.error(Printer.print(window) + " is not a " + (liveOnly ? "live" : "valid") + " window");
    }

    /** Return the live frame that FRAME stands for, the selected one for nil. */
    @Defun
    Frame windowNormalizeFrame(Object frame) {
        if (frame == NIL || (frame instanceof Frame given && given.live)) return windows.frameOf(frame);
        throw LispError.error(Printer.print(frame) + " is not a live frame");
    }

    /** Return the live buffer that BUFFER stands for or names, the current one for nil. */
    @Defun
    Buffer windowNormalizeBuffer(Object buffer) {
        return buffers.resolveLive(buffer);
    }

    /** Return the sibling before WINDOW; nil if it has none, or is nil. */
    @Defun
    @Nullable
    Window windowLeft(Object window) {
        return window == NIL ? null : windowPrevSibling(lisp, window);
    }

    /** Return the sibling after WINDOW; nil if it has none, or is nil. */
    @Defun
    @Nullable
    Window windowRight(Object window) {
        return window == NIL ? null : windowNextSibling(lisp, window);
    }

    /** Return how many children WINDOW has. */
    @Defun
    int windowChildCount(Object window) {
        return windows.valid(window).children.size();
    }

    /** Return the last child of WINDOW, or nil. */
    @Defun
    @Nullable
    Window windowLastChild(Object window) {
        List<Window> children = windows.valid(window).children;
        return children.isEmpty() ? null : children.get(children.size() - 1);
    }

    /** Return the first child of WINDOW if its children are stacked; with HORIZONTAL, if they are side by side. */
    @Defun
    @Nullable
    Window windowCombinationP(@Opt Object window, boolean horizontal) {
        return horizontal ? windowLeftChild(lisp, window) : windowTopChild(lisp, window);
    }

    /** Return the most windows that lie one above another inside WINDOW; with HORIZONTAL, side by side. */
    @Defun
    int windowCombinations(Object window, @Opt boolean horizontal) {
        return WindowSizes.minimum(windows.valid(window), horizontal, new Limits(1, false));
    }

    /** Return non-nil if the children of WINDOW are never merged with its siblings. */
    @Defun
    Object windowCombinationLimit(Object window) {
        return internal(window).combinationLimit;
    }

    /** With LIMIT non-nil, never merge the children of WINDOW with its siblings. Return LIMIT. */
    @Defun
    Object setWindowCombinationLimit(Object window, Object limit) {
        internal(window).combinationLimit = limit;
        return limit;
    }

    /** Call FUNCTION with each live window of FRAME; with ANY, with internal ones too. MINIBUF is as in window-list. */
    @Defun
    void walkWindowTree(Object function, @Opt Object frame, boolean any, Object minibuf) {
        for (Window window : ofFrame(frame, any, minibuf)) lisp.funcall(function, window);
    }

    /** Call FUNCTION with each live window inside WINDOW, itself included; with ANY, with internal ones too. */
    @Defun
    void walkWindowSubtree(Object function, @Opt Object window, boolean any) {
        Window top = windows.valid(window);
        for (Window each : any ? WindowLinks.subtree(top) : top.leaves()) lisp.funcall(function, each);
    }

    /** Return the first window of FRAME whose PARAMETER is non-nil, or is VALUE if that is given. ANY and MINIBUF are as in walk-window-tree. */
    @Defun
    @Nullable
    Window windowWithParameter(Object parameter, @Opt Object value, Object frame, boolean any, Object minibuf) {
        for (Window window : ofFrame(frame, any, minibuf)) {
            Object found = window.parameter(parameter);
            if (found != NIL && (value == NIL || Equality.equal(value, found))) return window;
        }
        return null;
    }

    /** Return the windows that touch SIDE of FRAME, as in window-at-side-p. */
    @Defun
    List<Window> windowAtSideList(@Opt Object frame, Object side) {
        List<Window> found = windows.frameOf(frame).windows();
        found.removeIf(window -> !windowAtSideP(lisp, window, side));
        return found;
    }

    /** Return the live windows that touch EDGE of WINDOW: left (or nil), above, right or below. With WITHIN, only those that reach no further than it does. */
    @Defun
    List<Window> windowsSharingEdge(@Opt Object window, Object edge, boolean within) {
        Window from = windows.valid(window);
        return touching(
                from,
                isSymbol(edge, "above") || isSymbol(edge, "below") || isSymbol(edge, "right")
                        ? symbolName(edge)
                        : "left",
                within);
    }

    /** Return t if WINDOW can be deleted, frame if its frame can be deleted in its place, and otherwise nil. */
    @Defun
    Object windowDeletableP(@Opt Object window) {
        Window asked = windows.valid(window);
        if (asked == asked.frame.root)
            return windows.framesOn(asked.frame.screen).size() > 1 ? lisp.intern("frame") : NIL;
        return bool(!asked.isMinibuffer() && WindowTree.isDeletable(asked));
    }

    /** Delete the windows above and below WINDOW that have its left and right edges. */
    @Command
    void deleteOtherWindowsVertically(@Opt Object window) {
        Window kept = windows.valid(window);
        List<Window> others = kept.frame.windows();
        others.removeAll(kept.leaves());
        others.removeIf(other -> other.left != kept.left || other.width != kept.width);
        for (Window other : others) if (other.isLive()) deleteWindow(lisp, other);
    }

    static List<Window> touching(Window from, String side, boolean within) {
        boolean horizontal = side.equals("left") || side.equals("right");
        int start = horizontal ? from.top : from.left;
        int end = start + from.size(!horizontal);
        List<Window> found = new ArrayList<>();
        for (Window other : from.frame.windows()) {
            boolean meets = switch (side) {
                case "left" -> other.left + other.width == from.left;
                case "right" -> other.left == from.left + from.width;
                case "above" -> other.top + other.height == from.top;
                default -> other.top == from.top + from.height;
            };
            int otherStart = horizontal ? other.top : other.left;
            int otherEnd = otherStart + other.size(!horizontal);
            if (meets && (within ? otherStart >= start && otherEnd <= end : otherStart < end && otherEnd > start))
                found.add(other);
        }
        return found;
    }

    private List<Window> ofFrame(Object frame, boolean any, Object minibuf) {
        Frame walked = windows.frameOf(frame);
        List<Window> found = any ? WindowLinks.subtree(walked.root) : walked.windows();
        Window minibuffer = walked.minibufferWindow();
        if (minibuf == T || (minibuf == NIL && minibuffer == windows.activeMinibufferWindow())) found.add(minibuffer);
        return found;
    }

    private Window internal(Object window) {
        Window found = windows.valid(window);
        if (found.isLive()) throw LispError.error("Combination limit is meaningful for internal windows only");
        return found;
    }
}
