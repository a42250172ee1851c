package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.WindowResizing_Calls.windowPreserveSize;
import static stipple.core.window.WindowSelection_Calls.windowBumpUseTime;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Puts a buffer in the window that a display action has chosen, as the action's alist says. */
@Feature("window")
final class WindowPlacement {

    /** What a window that display-buffer makes is dedicated as, unless the action says. */
    @Defvar
    static final String MARK_DEDICATED = "display-buffer-mark-dedicated";

    private final Lisp lisp;
    private final Windows windows;
    private final WindowTree tree;
    private final Buffers buffers;

    WindowPlacement(Lisp lisp, Windows windows, WindowTree tree, Buffers buffers) {
        this.lisp = lisp;
        this.windows = windows;
        this.tree = tree;
        this.buffers = buffers;
    }

    Object option(Object alist, String name) {
        return option(alist, name, NIL);
    }

    Object option(Object alist, String name, Object fallback) {
        return assq(lisp.intern(name), alist) instanceof Cons entry ? entry.cdr : fallback;
    }

    /** The type is "reuse", or "window" or "frame" for a window that has just been made. */
    @Nullable
    Window use(Window window, Buffer buffer, Object alist, String type) {
        return WindowPlacement_Calls.windowDisplayBuffer(lisp, buffer, window, lisp.intern(type), alist);
    }

    /** Until the result is closed, a split gets a parent of its own if window-combination-limit asks that for this alist. */
    Restore splittingFor(Object alist) {
        Object limit = lisp.value(WindowTree.COMBINATION_LIMIT);
        boolean sized = option(alist, "window-height") != NIL || option(alist, "window-width") != NIL;
        return lisp.bind(
                WindowTree.COMBINATION_LIMIT,
                isSymbol(limit, "display-buffer") || (sized && isSymbol(limit, "window-size")) ? T : limit);
    }

    /** Show BUFFER in WINDOW as ALIST says, and return WINDOW. TYPE is as in display-buffer-record-window. Only a window that was made for the buffer is given a size. */
    @Defun("window--display-buffer")
    @Nullable
    Window windowDisplayBuffer(Buffer buffer, Window window, Object type, @Opt Object alist) {
        if (!buffer.isLive() || !window.isLive()) return null;
        boolean isNew = !isSymbol(type, "reuse");
        WindowPlacement_Calls.displayBufferRecordWindow(lisp, type, window, buffer);
        if (!window.shows(buffer)) {
            window.dedicated = NIL;
            setWindowBuffer(lisp, window, buffer);
        }
        if (isNew) {
            window.dedicated = option(alist, "dedicated", lisp.value(MARK_DEDICATED));
            window.previousBuffers.clear();
        }
        if (option(alist, "bump-use-time") != NIL) windowBumpUseTime(lisp, window);
        for (Object entry : toList(option(alist, "window-parameters"))) window.setParameter(car(entry), cdr(entry));
        if (option(alist, "body-function") != NIL) {
            try (Restore current = buffers.select(buffer);
                    Restore writable = lisp.bind("inhibit-read-only", T)) {
                lisp.funcall(option(alist, "body-function"), window);
            }
        }
        boolean wasMadeForIt =
                window.parameterNamed("quit-restore") instanceof Cons how && isSymbol(cadr(how), "window");
        if (window.isLive() && wasMadeForIt) {
            applySize(window, false, option(alist, "window-height"));
            applySize(window, true, option(alist, "window-width"));
            if (option(alist, "preserve-size") instanceof Cons preserved) {
                windowPreserveSize(lisp, window, true, preserved.car != NIL);
                windowPreserveSize(lisp, window, false, preserved.cdr != NIL);
            }
        }
        return window;
    }

    /** Note in WINDOW's quit-restore parameter how to undo showing BUFFER. TYPE is window or frame if that has just been made, else reuse. */
    @Defun
    void displayBufferRecordWindow(Object type, Object window, Object buffer) {
        Window target = windows.live(window);
        Symbol key = lisp.intern("quit-restore");
        if (!isSymbol(type, "reuse")) {
            target.setParameter(key, list(type, type, windows.selected(), buffer));
        } else if (target.buffer() != buffer) {
            boolean horizontal = target.parent == null || target.parent.sideBySide;
            Object former = list(
                    target.buffer(),
                    target.start(),
                    new Marker(target.buffer(), target.point(), target.buffer().isTrue(Windows.POINT_INSERTION_TYPE)),
                    target.size(horizontal));
            target.setParameter(key, list(lisp.intern("other"), former, windows.selected(), buffer));
        } else if (target.parameter(key) instanceof Cons known) {
            known.car = lisp.intern("same");
        }
    }

    private void applySize(Window window, boolean horizontal, Object wanted) {
        if (!window.isLive()) return;
        int whole = window.frame.root.size(horizontal);
        long size;
        if (wanted instanceof Double part) size = Math.round(part * whole);
        else if (wanted instanceof Long cells) size = cells;
        else if (isForm(wanted, horizontal ? "body-columns" : "body-lines"))
            size = (long) toInt(cdr(wanted)) + window.size(horizontal) - window.bodySize(horizontal);
        else {
            if (lisp.isFunction(wanted)) lisp.funcall(wanted, window);
            return;
        }
        int change = (int) Math.max(0, Math.min(size, whole)) - window.size(horizontal);
        tree.resize(window, horizontal, change, change < 0 ? Limits.safe(horizontal) : Limits.CRAMPED);
    }
}
