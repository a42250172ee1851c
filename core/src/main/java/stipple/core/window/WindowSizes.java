package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.core.lisp.value.Cons;

/** The arithmetic of a window tree: sharing rows and columns among windows. */
final class WindowSizes {
    /** Which of a window's parts feel a change of its size. */
    enum Side {
        FIRST,
        LAST,
        ALL
    }

    private WindowSizes() {}

    /** The least size at which each live window inside is within the limits. */
    static int minimum(Window window, boolean horizontal, Limits limits) {
        if (window.children.isEmpty()) {
            if (limits.holds(window, horizontal)) return window.size(horizontal);
            // Where window-min-height allows a single row, a mode line still needs one more.
            return limits.leaf() == 1 && limits.keepsFixed() && window.hasModeLine() ? 2 : limits.leaf();
        }
        int total = 0;
        for (Window child : window.children) {
            int least = minimum(child, horizontal, limits);
            total = window.sideBySide == horizontal ? total + least : Math.max(total, least);
        }
        return total;
    }

    /** Sets the size of a window and those inside it. {@link #place} must follow. */
    static void resize(Window window, boolean horizontal, int size, Side side, Limits limits) {
        int change = size - window.size(horizontal);
        if (horizontal) window.width = size;
        else window.height = size;
        if (change == 0 || window.children.isEmpty()) return;
        if (window.sideBySide != horizontal) {
            for (Window child : window.children) resize(child, horizontal, size, side, limits);
        } else if (side == Side.ALL || -change > spareInside(window, horizontal, limits)) {
            shareOut(window, limits);
        } else {
            List<Window> order = new ArrayList<>(window.children);
            if (side == Side.LAST) Collections.reverse(order);
            absorb(order, horizontal, change, side, limits);
        }
    }

    /** Gives the change to the first window, and what that cannot take to the next. Returns what is left. */
    static int absorb(List<Window> order, boolean horizontal, int change, Side side, Limits limits) {
        int left = change;
        List<Window> flexibleFirst = new ArrayList<>();
        for (Window window : order) if (!window.isFixed(horizontal)) flexibleFirst.add(window);
        for (Window window : order) if (!flexibleFirst.contains(window)) flexibleFirst.add(window);
        for (Window window : flexibleFirst) {
            int taken = Math.max(left, -spare(window, horizontal, limits));
            resize(window, horizontal, window.size(horizontal) + taken, side, limits);
            left -= taken;
        }
        return left;
    }

    static int spare(Window window, boolean horizontal, Limits limits) {
        return Math.max(0, window.size(horizontal) - minimum(window, horizontal, limits));
    }

    private static int spareInside(Window parent, boolean horizontal, Limits limits) {
        int spare = 0;
        for (Window child : parent.children) spare += spare(child, horizontal, limits);
        return spare;
    }

    /** Sizes the children by their shares. Those of fixed size keep it while there is room for the others. */
    static void shareOut(Window parent, Limits limits) {
        boolean horizontal = parent.sideBySide;
        int total = parent.size(horizontal);
        Limits least = new Limits(limits.leaf(), true);
        if (parent.isFixed(horizontal) || minimum(parent, horizontal, least) > total) {
            least = new Limits(limits.leaf(), false);
            while (least.leaf() > 0 && minimum(parent, horizontal, least) > total)
                least = new Limits(least.leaf() - 1, false);
        }
        List<Window> children = new ArrayList<>();
        double shares = 0;
        for (Window child : parent.children) {
            if (least.keepsFixed() && child.isFixed(horizontal)) {
                total -= child.size(horizontal);
            } else {
                children.add(child);
                shares += child.share;
            }
        }
        double whole = children.size() == parent.children.size() || shares == 0 ? total : total / shares;
        int[] sizes = new int[children.size()];
        int left = total;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.max(minimum(children.get(i), horizontal, least), (int) (children.get(i).share * whole));
            left -= sizes[i];
        }
        for (int step = Integer.signum(left); left != 0; left -= step) {
            int best = -1;
            double bestNeed = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < sizes.length; i++) {
                double need = step * (children.get(i).share * whole - sizes[i]);
                if (need > bestNeed + 1e-9 && sizes[i] + step >= minimum(children.get(i), horizontal, least)) {
                    best = i;
                    bestNeed = need;
                }
            }
            if (best < 0) break;
            sizes[best] += step;
        }
        for (int i = 0; i < sizes.length; i++) resize(children.get(i), horizontal, sizes[i], Side.ALL, limits);
    }

    /** Makes the present sizes the ones that later changes keep in proportion. */
    static void keepProportions(Window window) {
        for (Window child : window.children) {
            child.share = child.size(window.sideBySide) / (double) Math.max(1, window.size(window.sideBySide));
            keepProportions(child);
        }
    }

    static void place(Window window, int left, int top) {
        window.left = left;
        window.top = top;
        int offset = 0;
        for (Window child : window.children) {
            place(child, window.sideBySide ? left + offset : left, window.sideBySide ? top : top + offset);
            offset += child.size(window.sideBySide);
        }
    }

    /** Whether window-size-fixed, or with {@code preserved} window-preserve-size, holds the width or the height. */
    static boolean isFixed(Window window, boolean horizontal, boolean preserved) {
        if (window.isLive()) {
            Object fixed = window.buffer().value(WindowTree.SIZE_FIXED);
            if (fixed != NIL && !isSymbol(fixed, horizontal ? "height" : "width")) return true;
            return preserved
                    && preservedSize(window, horizontal) instanceof Long size
                    && size == window.bodySize(horizontal);
        }
        int fixedCount = 0;
        for (Window child : window.children) if (isFixed(child, horizontal, preserved)) fixedCount++;
        return fixedCount > 0 && (window.sideBySide != horizontal || fixedCount == window.children.size());
    }

    static Object preservedSize(Window window, boolean horizontal) {
        if (window.parameterNamed(WindowTree.PRESERVED_SIZE) instanceof Cons kept
                && kept.car == window.buffer()
                && kept.cdr instanceof Cons widths
                && widths.cdr instanceof Cons heights) return horizontal ? widths.car : heights.car;
        return NIL;
    }
}
