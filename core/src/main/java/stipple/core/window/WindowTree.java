package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toInt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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

    /** Whether a split gets a parent window of its own: t for always, display-buffer or temp-buffer for windows made for those, window-size for those that display-buffer gives a size, nil for only where it must. */
    @Defvar("window-size")
    static final String COMBINATION_LIMIT = "window-combination-limit";

    /** With t, a new window takes its room from all its siblings, and a deleted one gives it back to all. */
    @Defvar
    static final String COMBINATION_RESIZE = "window-combination-resize";

    /** Which window is selected in place of a deleted one: mru for the most recently used, pos for the one now where the cursor was, nil for the first. */
    @Defvar("mru")
    static final String CHOOSE_SELECTED = "delete-window-choose-selected";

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
        return new Limits((int) Math.max(horizontal ? 2 : 1, Math.min(wanted, Short.MAX_VALUE)), true);
    }

    /** The limits that an IGNORE argument leaves. */
    Limits limits(boolean horizontal, Object ignore) {
        if (ignore == NIL) return limits(horizontal);
        if (isSymbol(ignore, "preserved")) return new Limits(limits(horizontal).leaf(), true, false);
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
        Window atom = whole(old);
        if (atom != old) return WindowTree_Calls.splitWindow(lisp, atom, size, side);
        boolean limited = lisp.value(COMBINATION_LIMIT) == T;
        boolean nested = limited || (old.parent != null && old.parent.isMixed());
        if (!nested && size == NIL && lisp.value(COMBINATION_RESIZE) == T) makeRoomAmongSiblings(old, horizontal);
        Window made = split(old, size, horizontal, before, nested);
        Window parent = Objects.requireNonNull(made.parent);
        if (limited) parent.combinationLimit = T;
        if (!nested && size == NIL && lisp.value(COMBINATION_RESIZE) == T) {
            for (Window child : parent.children) child.share = 1.0 / parent.children.size();
            WindowSizes.shareOut(parent, limits(horizontal));
            settle(old.frame);
        }
        return made;
    }

    private void makeRoomAmongSiblings(Window window, boolean horizontal) {
        int lacking = 2 * limits(horizontal).leaf() - window.size(horizontal);
        if (lacking > 0 && possibleChange(window, horizontal, lacking, limits(horizontal)) == lacking)
            resize(window, horizontal, lacking, limits(horizontal));
    }

    /** The atomic window that this one is part of, unless parameters are being ignored; else itself. */
    private Window whole(Window window) {
        Window root = WindowLinks.atomRoot(window);
        return root == null || lisp.isTrue(IGNORE_PARAMETERS) ? window : root;
    }

    private Window wholeBelowRoot(Window window) {
        Window atom = whole(window);
        if (atom != window && atom.parent == null)
            throw LispError.error("Root of atomic window is root window of its frame");
        return atom;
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
                : WindowLinks.enclose(old, windows.newWindow(old.frame), horizontal);
        Window made = windows.newWindow(old.frame);
        Window around = parent == old.parent && parent.children.size() == 1 ? parent.parent : parent;
        if (around != null && WindowLinks.atomRoot(around) != null)
            for (Window part : List.of(parent, made)) part.setParameter(lisp.intern(WindowLinks.ATOM), T);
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
        doomed = wholeBelowRoot(doomed);
        if (doomed.parent != null && !isDeletable(doomed) && !lisp.isTrue(IGNORE_PARAMETERS))
            throw LispError.error("Attempt to delete main window of frame #<" + doomed.frame.describe() + ">");
        remove(doomed);
    }

    /** Whether its frame would still have a window other than side windows. */
    static boolean isDeletable(Window window) {
        List<Window> others = window.frame.windows();
        others.removeAll(
                Objects.requireNonNullElse(WindowLinks.atomRoot(window), window).leaves());
        for (Window other : others) if (other.side() == NIL || window.side() != NIL) return true;
        return false;
    }

    void remove(Window doomed) {
        Window parent = doomed.parent;
        if (parent == null) throw LispError.error("Attempt to delete minibuffer or sole ordinary window");
        Frame frame = doomed.frame;
        List<Window> leaves = doomed.leaves();
        boolean wasSelected = leaves.contains(frame.selected);
        RowMeasure.Cell cursor = wasSelected && isSymbol(lisp.value(CHOOSE_SELECTED), "pos")
                ? measure.get().cursorOf(frame.selected)
                : null;
        int index = parent.children.indexOf(doomed);
        parent.children.remove(index);
        Window heir = parent.children.get(Math.max(0, index - 1));
        boolean horizontal = parent.sideBySide;
        if (lisp.value(COMBINATION_RESIZE) == T && doomed.share < 1) {
            for (Window child : parent.children) child.share /= 1 - doomed.share;
            WindowSizes.shareOut(parent, Limits.CRAMPED);
        } else {
            // A neighbour of fixed size leaves the room to the nearest that can take it.
            Window nearest = heir;
            heir = parent.children.stream()
                    .filter(child -> !child.isFixed(horizontal))
                    .min(Comparator.comparingInt(
                            child -> Math.abs(parent.children.indexOf(child) - parent.children.indexOf(nearest))))
                    .orElse(nearest);
            heir.share += doomed.share;
            WindowSizes.resize(
                    heir,
                    horizontal,
                    heir.size(horizontal) + doomed.size(horizontal),
                    WindowSizes.Side.ALL,
                    Limits.CRAMPED);
        }
        if (parent.children.size() == 1) WindowLinks.dissolve(parent);
        WindowSizes.place(frame.root, 0, frame.screen.topRows());
        if (wasSelected) reselect(frame, successor(frame, cursor));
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
        kept = wholeBelowRoot(kept);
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
        Window resized = WindowLinks.combined(window, horizontal);
        if (resized == null || resized.parent == null || least.holds(resized, horizontal)) return 0;
        if (wanted < 0 && allFixed(resized.parent.children, resized, horizontal, least)) return 0;
        if (wanted < 0) return Math.max(wanted, -WindowSizes.spare(resized, horizontal, least));
        int spare = spareOfSiblings(resized, horizontal, least);
        return wanted <= spare ? wanted : spare + possibleChange(resized.parent, horizontal, wanted - spare, least);
    }

    /** Changes the window's size as far as it can, first at the cost of the windows after it. */
    void resize(Window window, boolean horizontal, int wanted, Limits least) {
        int change = possibleChange(window, horizontal, wanted, least);
        Window resized = WindowLinks.combined(window, horizontal);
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
        Window before = WindowLinks.combined(window, horizontal);
        while (before != null
                && before.parent != null
                && before.parent.children.indexOf(before) == before.parent.children.size() - 1)
            before = WindowLinks.combined(before.parent, horizontal);
        if (before == null || before.parent == null) return false;
        List<Window> siblings = before.parent.children;
        int index = siblings.indexOf(before);
        List<Window> leading = new ArrayList<>(siblings.subList(0, index + 1));
        Collections.reverse(leading);
        List<Window> trailing = siblings.subList(index + 1, siblings.size());
        Limits least = limits(horizontal);
        if (allFixed(leading, null, horizontal, least) || allFixed(trailing, null, horizontal, least)) return true;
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
        WindowSizes.place(frame.root, 0, frame.screen.topRows());
        windows.arrange(WindowSizes.Side.ALL);
    }

    private static int spareOfSiblings(Window window, boolean horizontal, Limits least) {
        int spare = 0;
        for (Window sibling : Objects.requireNonNull(window.parent).children)
            if (sibling != window) spare += WindowSizes.spare(sibling, horizontal, least);
        return spare;
    }

    private static boolean allFixed(
            List<Window> candidates, @Nullable Window except, boolean horizontal, Limits least) {
        for (Window window : candidates) if (window != except && !least.holds(window, horizontal)) return false;
        return true;
    }

    private void keepTextInPlace(Window window, int rowsAbove) {
        try (Restore selection = windows.selectTemporarily(window);
                Restore point = buffers.saveExcursion()) {
            window.setPoint(window.start());
            measure.get().move(-rowsAbove);
            window.setStart(window.point(), false);
        }
    }

    private Window successor(Frame frame, RowMeasure.@Nullable Cell cursor) {
        if (isSymbol(lisp.value(CHOOSE_SELECTED), "mru")) return WindowLinks.mostRecent(frame.windows());
        Window there = cursor == null ? null : frame.windowAt(cursor.column(), cursor.row());
        return there == null || there.isMinibuffer() ? frame.windows().get(0) : there;
    }

    private void reselect(Frame frame, Window window) {
        if (frame.selected.isSelected()) windows.select(window, true);
        else frame.selected = window;
    }
}
