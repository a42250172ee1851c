package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.WindowResizing_Calls.windowPreserveSize;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Puts a buffer in the window that a display action has chosen, as the action's alist says. */
final class WindowPlacement {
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
        Symbol key = lisp.intern(name);
        for (Object entry : toArray(alist)) if (entry instanceof Cons pair && pair.car == key) return pair.cdr;
        return NIL;
    }

    /** Only a new window is given a size. */
    Window use(Window window, Buffer buffer, Object alist, boolean isNew) {
        if (isNew || !window.shows(buffer)) {
            Object former = isNew
                    ? lisp.intern("window")
                    : list(window.buffer(), window.start(), window.point(), window.height);
            window.setParameter(
                    lisp.intern("quit-restore"),
                    list(lisp.intern(isNew ? "window" : "other"), former, windows.selected(), buffer));
            windows.setBuffer(window, buffer);
            window.dedicated = option(alist, "dedicated");
        }
        for (Object entry : toList(option(alist, "window-parameters"))) window.setParameter(car(entry), cdr(entry));
        if (isNew) window.previousBuffers.clear();
        if (option(alist, "body-function") != NIL) {
            try (Restore current = buffers.select(buffer);
                    Restore writable = lisp.bind("inhibit-read-only", T)) {
                lisp.funcall(option(alist, "body-function"), window);
            }
        }
        if (isNew && window.isLive()) {
            applySize(window, false, option(alist, "window-height"));
            applySize(window, true, option(alist, "window-width"));
            if (option(alist, "preserve-size") instanceof Cons preserved) {
                windowPreserveSize(lisp, window, true, preserved.car != NIL);
                windowPreserveSize(lisp, window, false, preserved.cdr != NIL);
            }
        }
        return window;
    }

    private void applySize(Window window, boolean horizontal, Object wanted) {
        if (wanted instanceof Number number) {
            int whole = window.frame.root.size(horizontal);
            long size = wanted instanceof Double part ? Math.round(part * whole) : number.longValue();
            int change = (int) Math.max(0, Math.min(size, whole)) - window.size(horizontal);
            tree.resize(window, horizontal, change, change < 0 ? Limits.safe(horizontal) : Limits.CRAMPED);
        } else if (lisp.isFunction(wanted)) {
            lisp.funcall(wanted, window);
        }
    }
}
