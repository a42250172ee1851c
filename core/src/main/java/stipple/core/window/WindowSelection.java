package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Finding windows and selecting them. */
final class WindowSelection {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final FrameArguments frames;

    WindowSelection(Lisp lisp, Buffers buffers, Windows windows, FrameArguments frames) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.frames = frames;
    }

    /** Return the selected window. */
    @Defun
    Window selectedWindow() {
        return windows.selected();
    }

    /** Select WINDOW, make its buffer current and return WINDOW. With NORECORD, neither counts as recently used. */
    @Defun
    Window selectWindow(Object window, @Opt boolean norecord) {
        Window target = windows.live(as(Window.class, "window-live-p", window));
        windows.select(target, !norecord);
        return target;
    }

    /** Run BODY, then select the window and the buffer that were selected before. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object saveSelectedWindow(Object... body) {
        return UndoingForms.around(lisp, list(lisp.intern("internal--selection-restorer")), body, "funcall");
    }

    /** Return a function that selects the window and the buffer that are selected now. */
    @Defun("internal--selection-restorer")
    Object selectionRestorer() {
        Buffer current = buffers.current();
        Restore selection = windows.selectTemporarily(windows.selected());
        buffers.setCurrent(current);
        return JavaFunction.running("restore-selection", selection::close);
    }

    /** Run BODY with WINDOW selected and its buffer current. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object withSelectedWindow(Object window, Object... body) {
        return cons(
                lisp.intern("save-selected-window"), cons(list(lisp.intern("select-window"), window, T), list(body)));
    }

    /** Make WINDOW the most recently used but for the selected one. */
    @Defun
    void windowBumpUseTime(@Opt Object window) {
        windows.bumpUseTime(windows.live(window));
    }

    /** Return the minibuffer window of FRAME. */
    @Defun
    Window minibufferWindow(@Opt Object frame) {
        return windows.frameOf(frame).minibufferWindow();
    }

    /** Return the minibuffer window if a minibuffer is active, else nil. */
    @Defun
    @Nullable
    Window activeMinibufferWindow() {
        return windows.activeMinibufferWindow();
    }

    /** Return t if WINDOW is the minibuffer window and a minibuffer is active. */
    @Defun
    boolean minibufferWindowActiveP(Object window) {
        return window == windows.activeMinibufferWindow();
    }

    /** Return the window that was selected before the minibuffer window, if that is selected now. */
    @Defun
    @Nullable
    Window minibufferSelectedWindow() {
        return windows.selected().isMinibuffer() ? windows.selectedOrdinary() : null;
    }

    /**
     * Return FRAME's windows in cyclic order, from WINDOW or the selected one. MINIBUF t counts the minibuffer window,
     * nil counts it while it is active, and anything else never does.
     */
    @Defun
    List<Window> windowList(@Opt Object frame, Object minibuf, Object window) {
        Window first = window == NIL && frame != NIL ? windows.frameOf(frame).selected : windows.live(window);
        if (frame != NIL && first.frame != windows.frameOf(frame))
            throw LispError.error("Window is on a different frame");
        return cycle(first, minibuf, NIL);
    }

    /** Return the windows in cyclic order from WINDOW. MINIBUF is as in window-list; ALL-FRAMES t, visible or 0 takes in every frame, and a frame that one. */
    @Defun("window-list-1")
    @Primitive
    List<Window> windowListFrom(@Opt Object window, Object minibuf, Object allFrames) {
        return cycle(windows.live(window), minibuf, allFrames);
    }

    /** Return the window after WINDOW in cyclic order. MINIBUF and ALL-FRAMES are as in window-list-1. */
    @Defun
    @Primitive
    Window nextWindow(@Opt Object window, Object minibuf, Object allFrames) {
        Window from = windows.live(window);
        List<Window> order = cycle(from, minibuf, allFrames);
        return order.get(order.get(0) == from ? 1 % order.size() : 0);
    }

    /** Return the window before WINDOW in cyclic order. MINIBUF and ALL-FRAMES are as in window-list-1. */
    @Defun
    Window previousWindow(@Opt Object window, Object minibuf, Object allFrames) {
        List<Window> order = cycle(windows.live(window), minibuf, allFrames);
        return order.get(order.size() - 1);
    }

    /** Select the window COUNT places on in cyclic order; ALL-FRAMES t takes in every frame. If there is no other, INTERACTIVE says so. */
    @Command(value = "p\ni\np", keys = "C-x o")
    void otherWindow(long count, @Opt Object allFrames, boolean interactive) {
        Object handler = windows.selected().parameterNamed("other-window");
        if (lisp.isFunction(handler) && !lisp.isTrue(WindowTree.IGNORE_PARAMETERS)) {
            lisp.funcall(handler, count, allFrames);
            return;
        }
        List<Window> order = cycle(windows.selected(), NIL, allFrames);
        if (!lisp.isTrue(WindowTree.IGNORE_PARAMETERS))
            order.removeIf(window -> !window.isSelected() && isShunned(window));
        if (order.isEmpty()) return;
        if (interactive && order.size() == 1) lisp.message("No other window to select");
        WindowSelection_Calls.selectWindow(lisp, order.get(Math.floorMod(count, order.size())));
    }

    /** Call FUNCTION with each window. MINIBUF and ALL-FRAMES are as in window-list-1. */
    @Defun
    void walkWindows(Object function, @Opt Object minibuf, Object allFrames) {
        for (Window window : cycle(windows.selected(), minibuf, allFrames)) lisp.funcall(function, window);
    }

    /** Return the first window that PREDICATE accepts, or DEFAULT. MINIBUF and ALL-FRAMES are as in window-list-1. */
    @Defun({"get-window-with-predicate", "some-window"})
    Object getWindowWithPredicate(Object predicate, @Opt Object minibuf, Object allFrames, Object fallback) {
        for (Window window : cycle(nextWindow(NIL, minibuf, allFrames), minibuf, allFrames))
            if (lisp.funcall(predicate, window) != NIL) return window;
        return fallback;
    }

    /** Return how many windows there are. MINIBUF and ALL-FRAMES are as in window-list-1. */
    @Defun
    int countWindows(@Opt Object minibuf, Object allFrames) {
        return cycle(windows.selected(), minibuf, allFrames).size();
    }

    /** Return t if the selected window is the only one. With NO-MINIBUF, an active minibuffer does not count. */
    @Defun
    boolean oneWindowP(@Opt boolean noMinibuf, Object allFrames) {
        return WindowSelection_Calls.countWindows(lisp, noMinibuf ? 0L : NIL, allFrames) == 1;
    }

    /** Return a window that shows BUFFER, or nil. ALL-FRAMES t looks in every frame. */
    @Defun
    @Nullable
    Window getBufferWindow(@Opt Object buffer, Object allFrames) {
        if (buffer instanceof LispString name && buffers.find(name.toString()) == null) return null;
        List<Window> showing = WindowSelection_Calls.getBufferWindowList(lisp, buffer, NIL, allFrames);
        return showing.isEmpty() ? null : showing.get(0);
    }

    /** Return the windows that show BUFFER. MINIBUF and ALL-FRAMES are as in window-list-1. */
    @Defun
    List<Window> getBufferWindowList(@Opt Object buffer, Object minibuf, Object allFrames) {
        Buffer wanted = buffers.resolve(buffer);
        List<Window> order = cycle(windows.selected(), minibuf, allFrames);
        order.removeIf(window -> !window.shows(wanted));
        return order;
    }

    /** Return the least recently used window, a full-width one for choice. DEDICATED admits dedicated windows, NOT-SELECTED bars the selected one, and NO-OTHER those with the parameter no-other-window. */
    @Defun
    @Nullable
    Window getLruWindow(@Opt Object allFrames, boolean dedicated, boolean notSelected, boolean noOther) {
        Comparator<Window> awkward = Comparator.comparing(window -> window.isSelected() || !window.isFullWidth());
        return least(allFrames, dedicated, notSelected, noOther, awkward.thenComparingLong(window -> window.useTime));
    }

    /** Return the most recently used window. The arguments are as in get-lru-window. */
    @Defun
    @Nullable
    Window getMruWindow(@Opt Object allFrames, boolean dedicated, boolean notSelected, boolean noOther) {
        return least(allFrames, dedicated, notSelected, noOther, Comparator.comparingLong(window -> -window.useTime));
    }

    /** Return the window with the largest area. The arguments are as in get-lru-window. */
    @Defun
    @Nullable
    Window getLargestWindow(@Opt Object allFrames, boolean dedicated, boolean notSelected, boolean noOther) {
        return least(
                allFrames,
                dedicated,
                notSelected,
                noOther,
                Comparator.comparingInt(window -> -window.width * window.height));
    }

    /** Return the window at column X and row Y of FRAME, or nil. */
    @Defun
    @Nullable
    Window windowAt(double x, double y, @Opt Object frame) {
        return windows.frameOf(frame).windowAt((int) x, (int) y);
    }

    private @Nullable Window least(
            Object allFrames, boolean dedicated, boolean notSelected, boolean noOther, Comparator<Window> order) {
        List<Window> candidates = cycle(windows.selected(), 0L, allFrames);
        candidates.removeIf(window -> (!dedicated && window.dedicated != NIL)
                || (notSelected && window.isSelected())
                || (noOther && isShunned(window)));
        return candidates.isEmpty() ? null : Collections.min(candidates, order);
    }

    private static boolean isShunned(Window window) {
        return window.parameterNamed("no-other-window") != NIL;
    }

    private List<Window> cycle(Window first, Object minibuf, Object allFrames) {
        List<Window> order = frames.windowsIn(allFrames, first.frame);
        Window minibuffer = first.frame.minibufferWindow();
        if (minibuf == T || (minibuf == NIL && minibuffer == windows.activeMinibufferWindow())) order.add(minibuffer);
        Collections.rotate(order, -Math.max(0, order.indexOf(first)));
        return order;
    }
}
