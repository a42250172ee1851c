package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.WindowSelection_Calls.nextWindow;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;

/** Arrangements of windows as plain lists, which can be written to a file and put into any window. */
@Feature("window")
final class WindowStates {
    private static final List<String> KEPT_PARAMETERS =
            List.of("window-side", "window-slot", "no-other-window", "no-delete-other-windows");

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

    /**
     * Return what WINDOW, by default the frame's root, holds and shows, as a list for window-state-put. With WRITABLE it
     * has names and numbers, which can be read back from a file, in place of buffers and markers.
     */
    @Defun
    Object windowStateGet(@Opt Object window, boolean writable) {
        Window described = window == NIL ? windows.frame().root : windows.valid(window);
        if (described.isLive()) {
            Buffer buffer = described.buffer();
            List<Object> kept = new ArrayList<>();
            for (String name : KEPT_PARAMETERS)
                if (described.parameterNamed(name) != NIL)
                    kept.add(cons(lisp.intern(name), described.parameterNamed(name)));
            return list(
                    lisp.intern("leaf"),
                    described.share,
                    writable ? buffer.name() : buffer,
                    writable ? described.start() : new Marker(buffer, described.start(), false),
                    writable ? described.point() : new Marker(buffer, described.point(), false),
                    described.isSelected(),
                    described.dedicated,
                    kept);
        }
        List<Object> parts = new ArrayList<>(List.of(lisp.intern(described.sideBySide ? "hc" : "vc"), described.share));
        for (Window child : described.children) parts.add(windowStateGet(child, writable));
        return listOf(parts);
    }

    /** Make WINDOW, by default the whole frame, hold and show what STATE says. IGNORE is as in window-resizable. */
    @Defun
    void windowStatePut(Object state, @Opt Object window, Object ignore) {
        Window target = window == NIL ? windows.frame().root : windows.valid(window);
        for (boolean horizontal : new boolean[] {false, true})
            if (!isForm(state, "leaf")
                    && minimum(
                                    state,
                                    horizontal,
                                    tree.limits(horizontal, ignore).leaf())
                            > target.size(horizontal))
                throw LispError.error("Window #<" + target.describe() + "> too small to accommodate state");
        List<Window> leaves = target.leaves();
        for (Window extra : leaves.subList(1, leaves.size())) tree.remove(extra);
        Window first = leaves.get(0);
        // A side window stays one when only its contents are replaced.
        if (first.parent == null)
            for (String name : KEPT_PARAMETERS)
                if (first.parameterNamed(name) != NIL) first.setParameter(lisp.intern(name), NIL);
        put(state, first, first.parent != null && first.parent.isMixed());
    }

    /** Exchange what the windows FIRST and SECOND show; by default the selected window and the next. SIZE is height, width or t to exchange those too. */
    @Command
    void windowSwapStates(@Opt Object first, Object second, Object size) {
        Window one = windows.live(first);
        Window other = windows.live(second == NIL ? nextWindow(lisp, one, 0) : second);
        Object state = WindowStates_Calls.windowStateGet(lisp, one);
        show(WindowStates_Calls.windowStateGet(lisp, other), one);
        show(state, other);
        for (boolean horizontal : new boolean[] {false, true}) {
            if (size != T && !isSymbol(size, horizontal ? "width" : "height")) continue;
            int former = one.size(horizontal);
            tree.resize(one, horizontal, other.size(horizontal) - former, Limits.TIGHT);
            tree.resize(other, horizontal, former - other.size(horizontal), Limits.TIGHT);
        }
    }

    private void put(Object state, Window window, boolean nested) {
        if (isForm(state, "leaf")) {
            show(state, window);
            if (window.parent != null)
                for (Object entry : toArray(nth(7, state))) window.setParameter(car(entry), cdr(entry));
            return;
        }
        boolean horizontal = isForm(state, "hc");
        int total = window.size(horizontal);
        int leaf = Limits.safe(horizontal).leaf();
        int owed = minimum(state, horizontal, leaf);
        Window rest = window;
        for (Object parts = cddr(state); parts instanceof Cons cell; parts = cell.cdr) {
            Window part = rest;
            int least = minimum(cell.car, horizontal, leaf);
            owed -= least;
            long size = Math.max(
                    least, Math.min(Math.round(toDouble(cadr(cell.car)) * total), part.size(horizontal) - owed));
            if (cell.cdr != NIL) rest = tree.split(part, size, horizontal, false, nested && part == window);
            put(cell.car, part, true);
        }
    }

    private void show(Object leaf, Window window) {
        Buffer buffer = nth(2, leaf) instanceof Buffer given ? given : buffers.find(toText(nth(2, leaf)));
        if (buffer == null || !buffer.isLive()) return;
        window.dedicated = NIL;
        windows.setBuffer(window, buffer);
        window.setStart(toLong(nth(3, leaf)), false);
        window.setPoint(toLong(nth(4, leaf)));
        window.dedicated = nth(6, leaf);
        if (nth(5, leaf) != NIL) windows.select(window, false);
    }

    private int minimum(Object state, boolean horizontal, int leaf) {
        lisp.pollQuit();
        if (isForm(state, "leaf")) return leaf;
        if (!isForm(state, "hc") && !isForm(state, "vc"))
            throw LispError.signal("error", "Invalid window state", state);
        int total = 0;
        for (Object part : toArray(cddr(state))) {
            int least = minimum(part, horizontal, leaf);
            total = isForm(state, "hc") == horizontal ? total + least : Math.max(total, least);
        }
        return total;
    }
}
