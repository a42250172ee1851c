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
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.WindowGeometry_Calls.setWindowMargins;
import static stipple.core.window.WindowHistory_Calls.setWindowPrevBuffers;
import static stipple.core.window.WindowSelection_Calls.nextWindow;
import static stipple.core.window.WindowSelection_Calls.selectWindow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Arrangements of windows as plain lists, which can be written to a file and put into any window. */
@Feature("window")
final class WindowStates {

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final WindowTree tree;
    private final WindowStateWriter writer;

    WindowStates(Lisp lisp, Buffers buffers, Windows windows, WindowTree tree, WindowStateWriter writer) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.tree = tree;
        this.writer = writer;
    }

    /**
     * Return what WINDOW, by default the frame's root, holds and shows, as a list for window-state-put. With WRITABLE it
     * has names and numbers, which can be read back from a file, in place of buffers and markers.
     */
    @Defun
    Object windowStateGet(@Opt Object window, boolean writable) {
        return writer.write(window == NIL ? windows.frame().root : windows.valid(window), writable);
    }

    /** Return the buffers of STATE, or their names if it is writable. */
    @Defun
    List<Object> windowStateBuffers(Object state) {
        List<Object> found = new ArrayList<>();
        collectBuffers(rootOf(state), found);
        return found;
    }

    /** Make WINDOW, by default the whole frame, hold and show what STATE says. A window whose buffer has gone is left out. IGNORE is as in window-resizable. */
    @Defun
    void windowStatePut(Object state, @Opt Object window, Object ignore) {
        Window target = window == NIL ? windows.frame().root : windows.valid(window);
        Object root = rootOf(state);
        for (boolean horizontal : new boolean[] {false, true})
            if (!isForm(root, "leaf")
                    && minimum(root, horizontal, tree.limits(horizontal, ignore).leaf()) > target.size(horizontal))
                throw LispError.error("Window #<" + target.describe() + "> too small to accommodate state");
        if (target.isMinibuffer()) throw LispError.error("Cannot put a state into the minibuffer window");
        List<Window> leaves = target.leaves();
        for (Window extra : leaves.subList(1, leaves.size())) tree.remove(extra);
        Window first = leaves.get(0);
        // A side window stays one when only its contents are replaced.
        if (first.parent == null)
            for (String name : WindowStateWriter.KEPT_PARAMETERS)
                if (first.parameterNamed(name) != NIL) first.setParameter(lisp.intern(name), NIL);
        // All windows are made before any is filled, so that a buffer of fixed size does not hinder the splitting.
        Map<Window, Object> contents = new LinkedHashMap<>();
        divide(root, first, first.parent != null && first.parent.isMixed(), contents);
        List<Window> stale = new ArrayList<>();
        contents.forEach((part, leaf) -> {
            if (!fill(part, leaf, isForm(root, "leaf"))) stale.add(part);
        });
        if (!isForm(root, "leaf"))
            for (Window part : stale) if (part.isLive() && WindowTree.isDeletable(part)) tree.remove(part);
    }

    /** Exchange what the windows FIRST and SECOND show; by default the selected window and the next. SIZE is height, width or t to exchange those too. */
    @Command
    void windowSwapStates(@Opt Object first, Object second, Object size) {
        Window one = windows.live(first);
        Window other = windows.live(second == NIL ? nextWindow(lisp, one, 0) : second);
        Object state = WindowStates_Calls.windowStateGet(lisp, one);
        WindowStates_Calls.windowStatePut(lisp, WindowStates_Calls.windowStateGet(lisp, other), one, T);
        WindowStates_Calls.windowStatePut(lisp, state, other, T);
        for (boolean horizontal : new boolean[] {false, true}) {
            if (size != T && !isSymbol(size, horizontal ? "width" : "height")) continue;
            int former = one.size(horizontal);
            tree.resize(one, horizontal, other.size(horizontal) - former, Limits.TIGHT);
            tree.resize(other, horizontal, former - other.size(horizontal), Limits.TIGHT);
        }
    }

    /** The description of the outermost window. */
    private Object rootOf(Object state) {
        Object root = car(state) instanceof Symbol first && first != NIL ? fromFirstFormat(state) : cdr(state);
        if (!isWindow(root)) throw LispError.signal("error", "Invalid window state", state);
        return root;
    }

    /** The first release wrote (leaf SHARE BUFFER START POINT SELECTED DEDICATED PARAMETERS) and (vc SHARE PARTS...). */
    private Object fromFirstFormat(Object state) {
        lisp.pollQuit();
        if (!isWindow(state)) return NIL;
        List<Object> parts = new ArrayList<>(
                List.of(car(state), entry("normal-height", cadr(state)), entry("normal-width", cadr(state))));
        if (isForm(state, "leaf")) {
            parts.add(entry("parameters", nth(7, state)));
            parts.add(entry(
                    "buffer",
                    list(
                            nth(2, state),
                            entry("start", nth(3, state)),
                            entry("point", nth(4, state)),
                            entry("selected", nth(5, state)),
                            entry("dedicated", nth(6, state)))));
        } else {
            for (Object part : toArray(cddr(state))) parts.add(fromFirstFormat(part));
        }
        return listOf(parts);
    }

    private void divide(Object state, Window window, boolean nested, Map<Window, Object> contents) {
        if (isForm(state, "leaf")) {
            contents.put(window, state);
            return;
        }
        boolean horizontal = isForm(state, "hc");
        List<Object> children = children(state);
        double whole = children.stream()
                .mapToDouble(child -> weight(child, horizontal))
                .sum();
        int total = window.size(horizontal);
        int leaf = Limits.safe(horizontal).leaf();
        int owed = minimum(state, horizontal, leaf);
        List<Window> parts = new ArrayList<>(List.of(window));
        for (Object child : children.subList(0, children.size() - 1)) {
            Window part = parts.get(parts.size() - 1);
            int least = minimum(child, horizontal, leaf);
            owed -= least;
            long size = Math.max(
                    least,
                    Math.min(Math.round(weight(child, horizontal) / whole * total), part.size(horizontal) - owed));
            parts.add(tree.split(part, size, horizontal, false, nested && part == window));
        }
        if (parts.size() > 1 && window.parent != null) {
            window.parent.combinationLimit = field(state, "combination-limit");
            setParameters(window.parent, state);
        }
        for (int i = 0; i < parts.size(); i++) divide(children.get(i), parts.get(i), true, contents);
    }

    /** Says whether the buffer was still there. A window that is filled alone keeps its place among the side windows. */
    private boolean fill(Window window, Object leaf, boolean alone) {
        Object view = field(leaf, "buffer");
        Buffer buffer = liveBuffer(car(view));
        if (buffer == null || !window.isLive()) return false;
        window.dedicated = NIL;
        setWindowBuffer(lisp, window, buffer);
        if (isPosition(field(view, "start"))) window.setStart(toLong(field(view, "start")), false);
        if (isPosition(field(view, "point"))) window.setPoint(toLong(field(view, "point")));
        if (field(view, "hscroll") instanceof Long columns && columns != window.hscroll())
            window.setHscroll(columns, false);
        if (field(view, "margins") instanceof Cons margins)
            setWindowMargins(lisp, window, margins.car, margins.cdr == NIL ? 0 : toInt(margins.cdr));
        window.dedicated = field(view, "dedicated");
        Object side = window.side();
        Object slot = window.parameterNamed("window-slot");
        setParameters(window, leaf);
        if (alone && window.side() != side) {
            window.setParameter(lisp.intern("window-side"), side);
            window.setParameter(lisp.intern("window-slot"), slot);
        }
        fillHistory(window, leaf);
        if (field(view, "selected") != NIL) selectWindow(lisp, window, true);
        return true;
    }

    private void fillHistory(Window window, Object leaf) {
        window.nextBuffers.clear();
        for (Object name : toArray(field(leaf, "next-buffers"))) {
            Buffer next = liveBuffer(name);
            if (next != null) window.nextBuffers.add(next);
        }
        List<Object> previous = toList(field(leaf, "prev-buffers"));
        previous.removeIf(
                visit -> liveBuffer(car(visit)) == null || !isPosition(nth(1, visit)) || !isPosition(nth(2, visit)));
        setWindowPrevBuffers(lisp, window, previous);
    }

    private static void setParameters(Window window, Object state) {
        for (Object entry : toArray(field(state, "parameters"))) window.setParameter(car(entry), cdr(entry));
    }

    private @Nullable Buffer liveBuffer(Object name) {
        Buffer buffer =
                name instanceof Buffer given ? given : name instanceof LispString ? buffers.find(toText(name)) : null;
        return buffer != null && buffer.isLive() ? buffer : null;
    }

    private void collectBuffers(Object state, List<Object> found) {
        if (isForm(state, "leaf")) found.add(car(field(state, "buffer")));
        else for (Object child : children(state)) collectBuffers(child, found);
    }

    private int minimum(Object state, boolean horizontal, int leaf) {
        if (isForm(state, "leaf")) return leaf;
        int total = 0;
        for (Object part : children(state)) {
            int least = minimum(part, horizontal, leaf);
            total = isForm(state, "hc") == horizontal ? total + least : Math.max(total, least);
        }
        return total;
    }

    private List<Object> children(Object state) {
        lisp.pollQuit();
        List<Object> children = toList(cdr(state));
        children.removeIf(part -> !isWindow(part));
        if (children.isEmpty()) throw LispError.signal("error", "Invalid window state", state);
        return children;
    }

    private static double weight(Object state, boolean horizontal) {
        Object size = field(state, horizontal ? "total-width" : "total-height");
        return toDouble(size != NIL ? size : field(state, horizontal ? "normal-width" : "normal-height"));
    }

    private static boolean isPosition(Object value) {
        return value instanceof Long || (value instanceof Marker marker && marker.isSet());
    }

    private static boolean isWindow(Object state) {
        return isForm(state, "leaf") || isForm(state, "hc") || isForm(state, "vc");
    }

    private static Object field(Object state, String name) {
        return Window.valueIn(listOf(toList(cdr(state))), name);
    }

    private Object entry(String key, Object value) {
        return cons(lisp.intern(key), value);
    }
}
