package stipple.core.window;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.bool;
import static stipple.core.lisp.Values.cadr;
import static stipple.core.lisp.Values.cddr;
import static stipple.core.lisp.Values.isForm;
import static stipple.core.lisp.Values.list;
import static stipple.core.lisp.Values.listOf;
import static stipple.core.lisp.Values.nth;
import static stipple.core.lisp.Values.toDouble;
import static stipple.core.lisp.Values.toLong;
import static stipple.core.lisp.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Lisp;

/** Arrangements of windows as plain lists, which can be written to a file and put into any window. */
final class WindowStates {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final WindowTree tree;

    WindowStates(Lisp lisp, Buffers buffers, Windows windows, WindowTree tree) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.tree = tree;
    }

    /** Return what WINDOW, by default the frame's root, holds and shows, as a list for window-state-put. */
    @Defun
    Object windowStateGet(@Opt Object window, Object unusedWritable) {
        Window described = window == NIL ? windows.frame().root : windows.valid(window);
        if (described.isLive())
            return list(
                    lisp.intern("leaf"),
                    described.share,
                    described.buffer().name(),
                    described.start(),
                    described.point(),
                    described.isSelected());
        List<Object> parts = new ArrayList<>(List.of(lisp.intern(described.sideBySide ? "hc" : "vc"), described.share));
        for (Window child : described.children) parts.add(windowStateGet(child, NIL));
        return listOf(parts);
    }

    /** Make WINDOW, by default the whole frame, hold and show what STATE says. */
    @Defun
    void windowStatePut(Object state, @Opt Object window, Object unusedIgnore) {
        Window target = window == NIL ? windows.frame().root : windows.valid(window);
        List<Window> leaves = new ArrayList<>();
        target.collectLeaves(leaves);
        for (Window extra : leaves.subList(1, leaves.size())) tree.deleteWindow(extra);
        put(state, leaves.get(0));
    }

    /** Exchange what the windows FIRST and SECOND show; by default the selected window and the next. */
    @Command
    void windowSwapStates(@Opt Object first, Object second, Object unusedSize) {
        Window one = windows.live(first);
        Window other = windows.live(second == NIL ? lisp.call("next-window", one, 0) : second);
        Object state = windowStateGet(one, NIL);
        put(windowStateGet(other, NIL), one);
        put(state, other);
    }

    private void put(Object state, Window window) {
        if (isForm(state, "leaf")) {
            Buffer buffer = buffers.find(toText(nth(2, state)));
            if (buffer == null) return;
            windows.setBuffer(window, buffer);
            window.setStart(toLong(nth(3, state)), false);
            window.setPoint(toLong(nth(4, state)));
            if (nth(5, state) != NIL) windows.select(window, false);
            return;
        }
        boolean horizontal = isForm(state, "hc");
        int total = window.size(horizontal);
        Window rest = window;
        for (Object parts = cddr(state); parts instanceof Cons cell; parts = cell.cdr) {
            Window part = rest;
            long size = Math.max(WindowTree.SAFE_MINIMUM, Math.round(toDouble(cadr(cell.car)) * total));
            if (cell.cdr != NIL) rest = tree.splitWindow(part, size, bool(horizontal), NIL);
            put(cell.car, part);
        }
    }
}
