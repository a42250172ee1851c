package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.window.WindowFunctions_Calls.windowNextSibling;
import static stipple.core.window.WindowGeometry_Calls.windowFringes;
import static stipple.core.window.WindowGeometry_Calls.windowMargins;
import static stipple.core.window.WindowGeometry_Calls.windowNormalSize;
import static stipple.core.window.WindowGeometry_Calls.windowScrollBars;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Describes windows as the lists of window-state-get, which have the shape that Emacs's have. */
final class WindowStateWriter {

    /** These are kept whatever window-persistent-parameters says, since a side window is of little use without them. */
    static final List<String> KEPT_PARAMETERS =
            List.of("window-side", "window-slot", "no-other-window", "no-delete-other-windows");

    private final Lisp lisp;
    private final WindowTree tree;

    WindowStateWriter(Lisp lisp, WindowTree tree) {
        this.lisp = lisp;
        this.tree = tree;
    }

    Object write(Window window, boolean writable) {
        List<Object> least = new ArrayList<>();
        for (String unit : List.of("min-", "min-pixel-"))
            for (String kind : List.of("", "-ignore", "-safe"))
                for (boolean horizontal : new boolean[] {false, true}) {
                    Limits limits = kind.isEmpty()
                            ? tree.limits(horizontal)
                            : kind.equals("-safe") ? Limits.safe(horizontal) : Limits.CRAMPED;
                    least.add(entry(unit + (horizontal ? "width" : "height") + kind, (long)
                            WindowSizes.minimum(window, horizontal, limits)));
                }
        return cons(listOf(least), describe(window, writable));
    }

    private Object describe(Window window, boolean writable) {
        List<Object> parts =
                new ArrayList<>(List.of(lisp.intern(window.isLive() ? "leaf" : window.sideBySide ? "hc" : "vc")));
        if (window.parent != null && windowNextSibling(lisp, window) == null) parts.add(entry("last", T));
        for (String unit : List.of("pixel-", "total-")) {
            parts.add(entry(unit + "width", (long) window.width));
            parts.add(entry(unit + "height", (long) window.height));
        }
        parts.add(entry("normal-height", windowNormalSize(lisp, window)));
        parts.add(entry("normal-width", windowNormalSize(lisp, window, true)));
        if (!window.isLive()) parts.add(entry("combination-limit", window.combinationLimit));
        addList(parts, "parameters", parameters(window, writable));
        if (window.isLive()) describeBuffers(window, writable, parts);
        for (Window child : window.children) parts.add(describe(child, writable));
        return listOf(parts);
    }

    private void describeBuffers(Window window, boolean writable, List<Object> parts) {
        Buffer buffer = window.buffer();
        parts.add(list(
                lisp.intern("buffer"),
                name(buffer, writable),
                entry("selected", bool(window.isSelected())),
                entry("hscroll", window.hscroll()),
                entry("fringes", windowFringes(lisp, window)),
                entry("margins", windowMargins(lisp, window)),
                entry("scroll-bars", windowScrollBars(lisp, window)),
                entry("vscroll", 0L),
                entry("dedicated", window.dedicated),
                entry("point", place(buffer, window.point(), writable)),
                entry("start", place(buffer, window.start(), writable))));
        addList(
                parts,
                "next-buffers",
                window.nextBuffers.stream()
                        .filter(Buffer::isLive)
                        .map(next -> name(next, writable))
                        .toList());
        List<Object> previous = new ArrayList<>();
        for (Window.Visit visit : window.previousBuffers)
            if (visit.buffer().isLive())
                previous.add(list(
                        name(visit.buffer(), writable),
                        place(visit.buffer(), visit.start().position(), writable),
                        place(visit.buffer(), visit.point().position(), writable)));
        addList(parts, "prev-buffers", previous);
    }

    private List<Object> parameters(Window window, boolean writable) {
        List<Object> kept = new ArrayList<>();
        Object persistent = lisp.value(WindowConfigurations.PERSISTENT_PARAMETERS);
        for (Object entry : toArray(window.parameters)) {
            Object how = cdr(assq(car(entry), persistent));
            boolean persists = writable ? isSymbol(how, "writable") : how != NIL;
            if (cdr(entry) != NIL && (persists || KEPT_PARAMETERS.contains(symbolName(car(entry)))))
                kept.add(cons(car(entry), cdr(entry)));
        }
        if (!writable && Window.valueIn(persistent, "clone-of") != NIL && window.parameterNamed("clone-of") == NIL)
            kept.add(entry("clone-of", window));
        return kept;
    }

    private void addList(List<Object> parts, String key, List<Object> items) {
        if (!items.isEmpty()) parts.add(entry(key, listOf(items)));
    }

    private static Object name(Buffer buffer, boolean writable) {
        return writable ? LispString.of(buffer.name()) : buffer;
    }

    private static Object place(Buffer buffer, long position, boolean writable) {
        return writable ? (Object) position : new Marker(buffer, position, false);
    }

    private Object entry(String key, Object value) {
        return cons(lisp.intern(key), value);
    }
}
