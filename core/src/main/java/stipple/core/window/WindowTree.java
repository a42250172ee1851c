package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toInt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Splitting, deleting and resizing windows. */
@Feature("window")
@Provides(preloaded = true)
public final class WindowTree {
    /** The fewest rows, with its mode line, that splitting or resizing leaves a window. */
    @Defvar("4")
    static final String WINDOW_MIN_HEIGHT = "window-min-height";

    /** The fewest columns that splitting or resizing leaves a window. */
    @Defvar("10")
    static final String WINDOW_MIN_WIDTH = "window-min-width";

    /** Non-nil keeps the buffer's windows from being resized: height or width for that alone, anything else for both. */
    @Defvar(local = true)
    static final String SIZE_FIXED = "window-size-fixed";

    /** Non-nil makes the functions that split, delete and select windows disregard window parameters. */
    @Defvar
    static final String IGNORE_PARAMETERS = "ignore-window-parameters";

    static final String PRESERVED_SIZE = "window-preserved-size";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Lazy<RowMeasure> measure;

    WindowTree(Lisp lisp, Buffers buffers, Windows windows, Lazy<RowMeasure> measure) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.measure = measure;
    }

    Limits limits(boolean horizontal) {
        long wanted = lisp.longValue(horizontal ? WINDOW_MIN_WIDTH : WINDOW_MIN_HEIGHT);
        return new Limits((int) Math.max(2, Math.min(wanted, Short.MAX_VALUE)), true);
    }

    /** The limits that an IGNORE argument leaves. */
    Limits limits(boolean horizontal, Object ignore) {
        if (ignore == NIL) return limits(horizontal);
        if (isSymbol(ignore, "preserved")) return new Limits(limits(horizontal).leaf(), false);
        return isSymbol(ignore, "safe") ? Limits.safe(horizontal) : Limits.CRAMPED;
    }

    /** The window's parameter of this name, unless parameters are being ignored. */
    Object heeded(Window window, String parameter) {
        Object value = window.parameterNamed(parameter);
        return value == NIL || lisp.isTrue(IGNORE_PARAMETERS) ? NIL : value;
    }

    /** The function that the window has, as a parameter, to do an operation in place of the usual one; or nil. */
    private Object handler(Window window, String operation) {
        Object function = heeded(window, operation);
        return lisp.isFunction(function) ? function : NIL;
    }

    /**
     * Split WINDOW and return the new window, which shows the same buffer. WINDOW keeps SIZE rows or columns; if SIZE is
     * negative, the new window gets that many. SIDE is below (or nil), above, right (or t) or left.
     */
    @Defun
    public Window splitWindow(@Opt Object window, Object size, Object side, Object unusedPixelwise) {
        Window old = windows.valid(window);
        if (handler(old, "split-window") != NIL)
            return windows.valid(
                    lisp.funcall(handler(old, "split-window"), old, size, side == NIL ? lisp.intern("below") : side));
        if (old.isMinibuffer()) throw LispError.error("Attempt to split minibuffer window");
        if (old.side() != NIL && !lisp.isTrue(IGNORE_PARAMETERS))
            throw LispError.error("Cannot split side window or parent of side window");
        boolean horizontal = side != NIL && !isSymbol(side, "below") && !isSymbol(side, "above");
        boolean before = isSymbol(side, "above") || isSymbol(side, "left");
        return split(old, size, horizontal, before, old.parent != null && old.parent.isMixed());
    }

    /** With {@code nested}, the two get a parent of their own even where they could join the old window's siblings. */
    Window split(Window old, Object size, boolean horizontal, boolean before, boolean nested) {
        Limits least = size == NIL ? limits(horizontal) : Limits.safe(horizontal);
        // A window that lacks just one row or column for two halves borrows it.
        if (size == NIL && old.size(horizontal) == 2 * least.leaf() - 1) resize(old, horizontal, 1, least);
        int total = old.size(horizontal);
        int asked = size == NIL ? -(total / 2) : toInt(size);
        int newSize = asked < 0 ? -asked : total - asked;
        if (newSize < least.leaf() || total - newSize < WindowSizes.minimum(old, horizontal, least))
            throw LispError.error("Window #<" + old.describe() + "> too small for splitting");
        Window parent = !nested && old.parent != null && old.parent.sideBySide == horizontal
                ? old.parent
                : enclose(old, horizontal);
        Window made = windows.newWindow(old.frame);
        made.parent = parent;
        made.width = horizontal ? newSize : old.width;
        made.height = horizontal ? old.height : newSize;
        made.share = size == NIL ? old.share / 2 : old.share * newSize / total;
        old.share -= made.share;
        WindowSizes.resize(old, horizontal, total - newSize, WindowSizes.Side.ALL, least);
        parent.children.add(parent.children.indexOf(old) + (before ? 0 : 1), made);
        Window model = old.isLive() ? old : old.frame.selected;
        made.show(model.buffer(), Windows.lastStart(model.buffer()), model.point());
        made.resetMargins();
        settle(old.frame);
        return made;
    }

    /** Delete WINDOW, the selected one by default, and give its space to a neighbour. */
    @Command(keys = "C-x 0")
    public void deleteWindow(@Opt Object window) {
        Window doomed = windows.valid(window);
        if (handler(doomed, "delete-window") != NIL) {
            lisp.funcall(handler(doomed, "delete-window"), doomed);
            return;
        }
        if (doomed.parent != null && !isDeletable(doomed) && !lisp.isTrue(IGNORE_PARAMETERS))
            throw LispError.error("Attempt to delete main window of frame #<" + doomed.frame.describe() + ">");
        remove(doomed);
    }

    /** Whether its frame would still have a window other than side windows. */
    static boolean isDeletable(Window window) {
        List<Window> others = window.frame.windows();
        others.removeAll(window.leaves());
        for (Window other : others) if (other.side() == NIL || window.side() != NIL) return true;
        return false;
    }

    void remove(Window doomed) {
        Window parent = doomed.parent;
        if (parent == null) throw LispError.error("Attempt to delete minibuffer or sole ordinary window");
        Frame frame = doomed.frame;
        List<Window> leaves = doomed.leaves();
        int index = parent.children.indexOf(doomed);
        parent.children.remove(index);
        Window heir = parent.children.get(Math.max(0, index - 1));
        boolean horizontal = parent.sideBySide;
        heir.share += doomed.share;
        WindowSizes.resize(
                heir,
                horizontal,
                heir.size(horizontal) + doomed.size(horizontal),
                WindowSizes.Side.ALL,
                Limits.CRAMPED);
        if (parent.children.size() == 1) dissolve(parent);
        if (leaves.contains(frame.selected)) reselect(frame, mostRecent(frame.windows()));
        windows.leaveAll(leaves);
        doomed.die();
        settle(frame);
    }

    /** Make WINDOW, the selected one by default, fill its frame, but for windows that have the parameter no-delete-other-windows. With INTERACTIVE, say so if it does already. */
    @Command(value = "i\np", keys = "C-x 1")
    public void deleteOtherWindows(@Opt Object window, boolean interactive) {
        Window kept = windows.valid(window);
        if (handler(kept, "delete-other-windows") != NIL) {
            lisp.funcall(handler(kept, "delete-other-windows"), kept);
            return;
        }
        if (kept.isMinibuffer()) throw LispError.error("Can't expand minibuffer to full frame");
        if (kept.parent != null && kept.side() != NIL && !lisp.isTrue(IGNORE_PARAMETERS))
            throw LispError.error("Cannot make side window the only window");
        Frame frame = kept.frame;
        List<Window> leaves = kept.leaves();
        List<Window> others = frame.windows();
        others.removeAll(leaves);
        boolean spares = others.removeIf(other -> heeded(other, "no-delete-other-windows") != NIL);
        if (others.isEmpty() && interactive) lisp.message("No other windows to delete");
        if (others.contains(frame.selected)) reselect(frame, leaves.get(0));
        Window parent = kept.parent;
        if (spares || parent == null) {
            for (Window other : others) remove(other);
            return;
        }
        Window root = frame.root;
        int rowsAbove = kept.top - root.top;

        windows.leaveAll(others);
        parent.children.remove(kept);
        kept.parent = null;
        kept.share = 1;
        WindowSizes.resize(kept, true, root.width, WindowSizes.Side.ALL, Limits.CRAMPED);
        WindowSizes.resize(kept, false, root.height, WindowSizes.Side.ALL, Limits.CRAMPED);
        root.die();
        frame.root = kept;
        settle(frame);
        if (rowsAbove > 0 && kept.isLive()) keepTextInPlace(kept, rowsAbove);
    }

    /** How far, up to {@code wanted}, the window can grow or shrink at the cost of the windows around it. */
    int possibleChange(Window window, boolean horizontal, int wanted, Limits least) {
        Window resized = combined(window, horizontal);
        if (resized == null || resized.parent == null || (least.keepsFixed() && resized.isFixed(horizontal))) return 0;
        if (wanted < 0 && least.keepsFixed() && allFixed(resized.parent.children, resized, horizontal)) return 0;
        if (wanted < 0) return Math.max(wanted, -WindowSizes.spare(resized, horizontal, least));
        int spare = spareOfSiblings(resized, horizontal, least);
        return wanted <= spare ? wanted : spare + possibleChange(resized.parent, horizontal, wanted - spare, least);
    }

    /** Changes the window's size as far as it can, first at the cost of the windows after it. */
    void resize(Window window, boolean horizontal, int wanted, Limits least) {
        int change = possibleChange(window, horizontal, wanted, least);
        Window resized = combined(window, horizontal);
        if (change == 0 || resized == null || resized.parent == null) return;
        int before = resized.size(horizontal);
        int shortfall = change - spareOfSiblings(resized, horizontal, least);
        if (shortfall > 0) resize(resized.parent, horizontal, shortfall, least);
        change -= resized.size(horizontal) - before;
        List<Window> siblings = resized.parent.children;
        int index = siblings.indexOf(resized);
        List<Window> order = new ArrayList<>(siblings.subList(index + 1, siblings.size()));
        for (int i = index - 1; i >= 0; i--) order.add(siblings.get(i));
        // Siblings that were below their least size keep what they have just gained.
        change += WindowSizes.absorb(order, horizontal, -change, WindowSizes.Side.ALL, least);
        WindowSizes.resize(resized, horizontal, resized.size(horizontal) + change, WindowSizes.Side.ALL, least);
        WindowSizes.keepProportions(resized.parent);
        settle(window.frame);
    }

    /** Moves the window's bottom or right edge as far as it can. Says whether there is such an edge to move. */
    public boolean moveTrailingEdge(Window window, boolean horizontal, int wanted) {
        Window before = combined(window, horizontal);
        while (before != null
                && before.parent != null
                && before.parent.children.indexOf(before) == before.parent.children.size() - 1)
            before = combined(before.parent, horizontal);
        if (before == null || before.parent == null) return false;
        List<Window> siblings = before.parent.children;
        int index = siblings.indexOf(before);
        List<Window> leading = new ArrayList<>(siblings.subList(0, index + 1));
        Collections.reverse(leading);
        List<Window> trailing = siblings.subList(index + 1, siblings.size());
        Limits least = limits(horizontal);
        if (allFixed(leading, null, horizontal) || allFixed(trailing, null, horizontal)) return true;
        boolean forward = wanted > 0;
        int distance = Math.abs(wanted);
        distance += WindowSizes.absorb(
                forward ? trailing : leading,
                horizontal,
                -distance,
                forward ? WindowSizes.Side.FIRST : WindowSizes.Side.LAST,
                least);
        WindowSizes.absorb(
                forward ? leading : trailing,
                horizontal,
                distance,
                forward ? WindowSizes.Side.LAST : WindowSizes.Side.FIRST,
                least);
        WindowSizes.keepProportions(before.parent);
        settle(window.frame);
        return true;
    }

    void settle(Frame frame) {
        WindowSizes.place(frame.root, 0, frame.screen.menuBarRows());
        windows.arrange(WindowSizes.Side.ALL);
    }

    static Window mostRecent(List<Window> candidates) {
        Window best = candidates.get(0);
        for (Window window : candidates) if (window.useTime > best.useTime) best = window;
        return best;
    }

    private static int spareOfSiblings(Window window, boolean horizontal, Limits least) {
        int spare = 0;
        for (Window sibling : Objects.requireNonNull(window.parent).children)
            if (sibling != window) spare += WindowSizes.spare(sibling, horizontal, least);
        return spare;
    }

    private static boolean allFixed(List<Window> candidates, @Nullable Window except, boolean horizontal) {
        for (Window window : candidates) if (window != except && !window.isFixed(horizontal)) return false;
        return true;
    }

    /** The window, or the nearest one around it, that has siblings in this direction. */
    private static @Nullable Window combined(Window window, boolean horizontal) {
        for (Window at = window; at.parent != null; at = at.parent) if (at.parent.sideBySide == horizontal) return at;
        return null;
    }

    private void keepTextInPlace(Window window, int rowsAbove) {
        try (Restore selection = windows.selectTemporarily(window);
                Restore point = buffers.saveExcursion()) {
            window.setPoint(window.start());
            measure.get().move(-rowsAbove);
            window.setStart(window.point(), false);
        }
    }

    private void reselect(Frame frame, Window window) {
        if (frame.selected.isSelected()) windows.select(window, true);
        else frame.selected = window;
    }

    private Window enclose(Window window, boolean sideBySide) {
        Window parent = windows.newWindow(window.frame);
        parent.sideBySide = sideBySide;
        parent.width = window.width;
        parent.height = window.height;
        replace(window, parent);
        parent.children.add(window);
        window.parent = parent;
        window.share = 1;
        return parent;
    }

    /** Puts a lone child in its parent's place, and merges it with the next level if they run the same way. */
    private static void dissolve(Window parent) {
        Window child = parent.children.remove(0);
        replace(parent, child);
        parent.parent = null;
        Window above = child.parent;
        if (above == null || child.isLive() || child.sideBySide != above.sideBySide) return;
        // The main window, and the windows of one side, stay together.
        if (above.isMixed() && !child.isMixed()) return;
        for (Window grandchild : child.children) {
            grandchild.parent = above;
            grandchild.share *= child.share;
        }
        above.children.addAll(above.children.indexOf(child), child.children);
        above.children.remove(child);
        child.children.clear();
        child.parent = null;
    }

    private static void replace(Window old, Window successor) {
        successor.parent = old.parent;
        successor.share = old.share;
        if (old.parent == null) old.frame.root = successor;
        else old.parent.children.set(old.parent.children.indexOf(old), successor);
    }
}
