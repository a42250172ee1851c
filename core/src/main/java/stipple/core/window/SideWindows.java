package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toDouble;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Windows that keep to an edge of the frame, around its main window. Each edge is divided into numbered slots. */
@Feature("window")
final class SideWindows {
    /** The most side windows at the left, top, right and bottom; nil means any number. */
    @Defvar("(nil nil nil nil)")
    static final String SLOTS = "window-sides-slots";

    /** Non-nil gives the left and right side windows the frame's full height; nil gives the others its full width. */
    @Defvar
    static final String VERTICAL = "window-sides-vertical";

    /** With t, the slots of the top and bottom sides run from right to left. */
    @Defvar
    static final String REVERSED = "window-sides-reversed";

    private static final List<String> SIDES = List.of("left", "top", "right", "bottom");

    /** A side window that window-toggle-side-windows has put away, with the alist that brings it back. */
    private record Hidden(Window.Visit visit, Object alist) {}

    private final Lisp lisp;
    private final Windows windows;
    private final WindowTree tree;
    private final WindowPlacement placement;
    private final Map<Frame, List<Hidden>> hidden = new WeakHashMap<>();

    SideWindows(Lisp lisp, Windows windows, WindowTree tree, WindowPlacement placement) {
        this.lisp = lisp;
        this.windows = windows;
        this.tree = tree;
        this.placement = placement;
    }

    /** Return the window that holds all of FRAME's windows but its side windows. */
    @Defun
    Window windowMainWindow(@Opt Object frame) {
        return windows.frameOf(frame).mainWindow();
    }

    /**
     * Show BUFFER in a side window. In ALIST, side is left, top, right or, by default, bottom, and slot is a number that
     * orders the windows of that side. A window that has the slot already is used again.
     */
    @Defun
    @Nullable
    Window displayBufferInSideWindow(Buffer buffer, Object alist) {
        Object side = placement.option(alist, "side") == NIL ? lisp.intern("bottom") : placement.option(alist, "side");
        int edge = SIDES.indexOf(symbolName(side));
        if (edge < 0) throw LispError.error("Invalid side " + Printer.print(side) + " specified");
        Object given = placement.option(alist, "slot");
        if (given != NIL && !(given instanceof Number))
            throw LispError.error("Invalid slot " + Printer.print(given) + " specified");
        Object slot = given == NIL ? (Object) 0L : given;
        List<Window> present = windows.frame().windows();
        present.removeIf(window -> window.side() != side);
        long most = nth(edge, lisp.value(SLOTS)) instanceof Long limit ? limit : Long.MAX_VALUE;
        if (most <= 0) return null;
        boolean horizontal = edge % 2 == 0;
        Window nearest = nearest(present, toDouble(slot));
        Window made = null;
        if (nearest == null) made = open(horizontal, edge < 2);
        else if (slotOf(nearest) != toDouble(slot) && present.size() < most)
            made = divide(
                    nearest,
                    !horizontal,
                    (toDouble(slot) < slotOf(nearest)) != (!horizontal && lisp.value(REVERSED) == T));
        Window window = made != null ? made : nearest;
        if (window == null || (window.dedicated == T && !window.shows(buffer))) return null;
        window.setParameter(lisp.intern("window-side"), side);
        window.setParameter(lisp.intern("window-slot"), slot);
        Object dedicated = placement.option(alist, "dedicated", lisp.intern("side"));
        Window used = placement.use(
                window, buffer, cons(entry("dedicated", dedicated), alist), made != null ? "window" : "reuse");
        if (used != null) used.dedicated = dedicated;
        return used;
    }

    /** Take FRAME's side windows away or, if it has none, bring back those that were taken away last. */
    @Command
    void windowToggleSideWindows(@Opt Object frame) {
        Frame toggled = windows.frameOf(frame);
        List<Window> present = toggled.windows();
        present.removeIf(window -> window.side() == NIL);
        if (!present.isEmpty()) {
            hidden.put(toggled, present.stream().map(this::describe).toList());
            for (Window window : present) tree.remove(window);
            return;
        }
        List<Hidden> wanted = hidden.get(toggled);
        if (wanted == null) throw LispError.error("No side windows state found");
        try (Restore selection = windows.selectTemporarily(toggled.selected)) {
            for (Hidden each : wanted) {
                Window window = each.visit.buffer().isLive()
                        ? SideWindows_Calls.displayBufferInSideWindow(lisp, each.visit.buffer(), each.alist)
                        : null;
                if (window == null) continue;
                window.setStart(each.visit.start().position(), false);
                window.setPoint(each.visit.point().position());
            }
        }
    }

    private Hidden describe(Window window) {
        boolean horizontal = SIDES.indexOf(symbolName(window.side())) % 2 == 0;
        return new Hidden(
                Window.Visit.of(window),
                list(
                        entry("side", window.side()),
                        entry("slot", window.parameterNamed("window-slot")),
                        entry(horizontal ? "window-width" : "window-height", (long) window.size(horizontal)),
                        entry("dedicated", window.dedicated),
                        entry("window-parameters", window.parameters)));
    }

    /** Makes the first window of a side, a quarter of the frame deep, if there is room. */
    private @Nullable Window open(boolean horizontal, boolean before) {
        Window beside = windows.frame().mainWindow();
        if (horizontal == lisp.isTrue(VERTICAL))
            while (beside.parent != null && beside.parent.sideBySide != horizontal) beside = beside.parent;
        long size = Math.min(
                windows.frame().root.size(horizontal) / 4, WindowSizes.spare(beside, horizontal, Limits.TIGHT));
        return size < Limits.TIGHT.leaf() ? null : tree.split(beside, -size, horizontal, before, false);
    }

    /** Makes another slot next to a side window, if there is room, and shares the side out evenly. */
    private @Nullable Window divide(Window neighbour, boolean horizontal, boolean before) {
        if (WindowSizes.spare(neighbour, horizontal, Limits.TIGHT) < Limits.TIGHT.leaf()) return null;
        boolean alone = neighbour.parent == null || neighbour.parent.side() == NIL;
        Window made = tree.split(neighbour, neighbour.size(horizontal) / 2L, horizontal, before, alone);
        Window side = Objects.requireNonNull(made.parent);
        for (Window child : side.children) child.share = 1.0 / side.children.size();
        WindowSizes.shareOut(side, Limits.TIGHT);
        tree.settle(side.frame);
        return made;
    }

    private static @Nullable Window nearest(List<Window> candidates, double slot) {
        return candidates.stream()
                .min(Comparator.comparingDouble(window -> Math.abs(slotOf(window) - slot)))
                .orElse(null);
    }

    private static double slotOf(Window window) {
        return window.parameterNamed("window-slot") instanceof Number slot ? slot.doubleValue() : 0;
    }

    private Object entry(String key, Object value) {
        return cons(lisp.intern(key), value);
    }
}
