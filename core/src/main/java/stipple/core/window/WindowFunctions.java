package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;

/** What Lisp can ask of one window, and set in it, apart from its size. */
final class WindowFunctions {
    private final Lisp lisp;

    private final Windows windows;

    WindowFunctions(Lisp lisp, Windows windows) {
        this.lisp = lisp;

        this.windows = windows;
    }

    /** Return t if OBJECT is a window, even a deleted one. */
    @Defun
    static boolean windowp(Object object) {
        return object instanceof Window;
    }

    /** Return t if OBJECT is a window that shows a buffer. */
    @Defun
    static boolean windowLiveP(Object object) {
        return object instanceof Window window && window.isLive();
    }

    /** Return t if OBJECT is a live window or one that holds others. */
    @Defun
    static boolean windowValidP(Object object) {
        return object instanceof Window window && window.isValid();
    }

    /** Return t if WINDOW is the minibuffer window. */
    @Defun
    boolean windowMinibufferP(@Opt Object window) {
        return windows.valid(window).isMinibuffer();
    }

    /** Return WINDOW's frame. */
    @Defun
    Frame windowFrame(@Opt Object window) {
        return windows.valid(window).frame;
    }

    /** Return the buffer that WINDOW shows, or nil. */
    @Defun
    @Nullable
    Buffer windowBuffer(@Nullable Window window) {
        if (window == null) return windows.selected().buffer();
        return window.isLive() ? window.buffer() : null;
    }

    /** Return WINDOW's own display table, or nil. */
    @Defun
    Object windowDisplayTable(@Opt Object window) {
        return windows.live(window).displayTable;
    }

    /** Make WINDOW show text by the display table TABLE, whatever its buffer's is, and return TABLE. */
    @Defun
    Object setWindowDisplayTable(Object window, Object table) {
        windows.live(window).displayTable = table;
        return table;
    }

    /** Return WINDOW's point. */
    @Defun
    long windowPoint(@Opt Object window) {
        return windows.live(window).point();
    }

    /** Move WINDOW's point to POSITION, and return POSITION. */
    @Defun
    Object setWindowPoint(Object window, Object position) {
        windows.live(window).setPoint(toLong(position));
        return position;
    }

    /** Return the position at which WINDOW's text starts. */
    @Defun
    long windowStart(@Opt Object window) {
        return windows.live(window).start();
    }

    /** Make WINDOW's text start at POSITION, and return that. With NOFORCE, the start gives way if point is out of view. */
    @Defun
    Object setWindowStart(Object window, Object position, @Opt boolean noforce) {
        windows.live(window).setStart(toLong(position), !noforce);
        return position;
    }

    /** Return by how many columns WINDOW is scrolled sideways. */
    @Defun
    @Primitive
    long windowHscroll(@Opt Object window) {
        return windows.live(window).hscroll();
    }

    /** Scroll WINDOW sideways to COLUMNS, and return how far that is. */
    @Defun
    long setWindowHscroll(Object window, long columns) {
        windows.live(window).setHscroll(columns, false);
        return windowHscroll(window);
    }

    /** Return non-nil if WINDOW is kept for its buffer. */
    @Defun
    Object windowDedicatedP(@Opt Object window) {
        return windows.live(window).dedicated;
    }

    /** Keep WINDOW for its buffer if FLAG is non-nil. With t, even set-window-buffer refuses to change it. */
    @Defun
    Object setWindowDedicatedP(Object window, Object flag) {
        windows.live(window).dedicated = flag;
        return flag;
    }

    /** Return WINDOW's value of PARAMETER. */
    @Defun
    Object windowParameter(Object window, Object parameter) {
        return any(window).parameter(parameter);
    }

    /** Set WINDOW's PARAMETER to VALUE, and return VALUE. */
    @Defun
    Object setWindowParameter(Object window, Object parameter, Object value) {
        any(window).setParameter(parameter, value);
        return value;
    }

    /** Return WINDOW's parameters as an alist. */
    @Defun
    List<Object> windowParameters(@Opt Object window) {
        return toList(windows.valid(window).parameters);
    }

    /** Return a number that is higher the more recently WINDOW was selected. */
    @Defun
    long windowUseTime(@Opt Object window) {
        return windows.live(window).useTime;
    }

    /** Return the window that holds WINDOW, or nil. */
    @Defun
    @Nullable
    @Primitive
    Window windowParent(@Opt Object window) {
        return windows.valid(window).parent;
    }

    /** Return the first window inside WINDOW, or nil. */
    @Defun
    @Nullable
    Window windowChild(@Opt Object window) {
        return element(windows.valid(window).children, 0);
    }

    /** Return the first window inside WINDOW if those are stacked, else nil. */
    @Defun
    @Nullable
    Window windowTopChild(@Opt Object window) {
        return windows.valid(window).sideBySide ? null : WindowFunctions_Calls.windowChild(lisp, window);
    }

    /** Return the first window inside WINDOW if those are side by side, else nil. */
    @Defun
    @Nullable
    Window windowLeftChild(@Opt Object window) {
        return windows.valid(window).sideBySide ? WindowFunctions_Calls.windowChild(lisp, window) : null;
    }

    /** Return the window after WINDOW in its parent, or nil. */
    @Defun
    @Nullable
    Window windowNextSibling(@Opt Object window) {
        return sibling(windows.valid(window), 1);
    }

    /** Return the window before WINDOW in its parent, or nil. */
    @Defun
    @Nullable
    Window windowPrevSibling(@Opt Object window) {
        return sibling(windows.valid(window), -1);
    }

    /** Return the parent of WINDOW if WINDOW has siblings above or below it; with HORIZONTAL, beside it. */
    @Defun
    @Nullable
    Window windowCombinedP(@Opt Object window, boolean horizontal) {
        Window parent = windowParent(window);
        return parent != null && parent.sideBySide == horizontal ? parent : null;
    }

    private Window any(Object window) {
        return window == NIL ? windows.selected() : as(Window.class, "windowp", window);
    }

    private static @Nullable Window sibling(Window window, int step) {
        return window.parent == null
                ? null
                : element(window.parent.children, window.parent.children.indexOf(window) + step);
    }

    private static @Nullable Window element(List<Window> list, int index) {
        return index >= 0 && index < list.size() ? list.get(index) : null;
    }
}
