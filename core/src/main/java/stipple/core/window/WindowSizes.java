package stipple.core.window;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The arithmetic of a window tree: sharing rows and columns among windows. */
final class WindowSizes {
    /** Which of a window's parts feel a change of its size. */
    enum Side {
        FIRST,
        LAST,
        ALL
    }

    private WindowSizes() {}

    /** The least size at which each live window inside has {@code leafMinimum}. */
    static int minimum(Window window, boolean horizontal, int leafMinimum) {
        if (window.children.isEmpty()) return leafMinimum;
        int total = 0;
        for (Window child : window.children) {
            int least = minimum(child, horizontal, leafMinimum);
            total = window.sideBySide == horizontal ? total + least : Math.max(total, least);
        }
        return total;
    }

    /** Sets the size of a window and those inside it. {@link #place} must follow. */
    static void resize(Window window, boolean horizontal, int size, Side side, int leafMinimum) {
        int change = size - window.size(horizontal);
        if (horizontal) window.width = size;
        else window.height = size;
        if (change == 0 || window.children.isEmpty()) return;
        if (window.sideBySide != horizontal) {
            for (Window child : window.children) resize(child, horizontal, size, side, leafMinimum);
        } else if (side == Side.ALL || size < minimum(window, horizontal, leafMinimum)) {
            shareOut(window, leafMinimum);
        } else {
            List<Window> order = new ArrayList<>(window.children);
            if (side == Side.LAST) Collections.reverse(order);
            absorb(order, horizontal, change, side, leafMinimum);
        }
    }

    /** Gives the change to the first window, and what that cannot take to the next. Returns what is left. */
    static int absorb(List<Window> order, boolean horizontal, int change, Side side, int leafMinimum) {
        int left = change;
        for (Window window : order) {
            int taken = Math.max(left, -spare(window, horizontal, leafMinimum));
            resize(window, horizontal, window.size(horizontal) + taken, side, leafMinimum);
            left -= taken;
        }
        return left;
    }

    static int spare(Window window, boolean horizontal, int leafMinimum) {
        return Math.max(0, window.size(horizontal) - minimum(window, horizontal, leafMinimum));
    }

    /** Sizes the children by their shares. */
    static void shareOut(Window parent, int leafMinimum) {
        boolean horizontal = parent.sideBySide;
        List<Window> children = parent.children;
        int total = parent.size(horizontal);
        int least = leafMinimum;
        while (least > 0 && minimum(parent, horizontal, least) > total) least--;
        int[] sizes = new int[children.size()];
        int left = total;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.max(minimum(children.get(i), horizontal, least), (int) (children.get(i).share * total));
            left -= sizes[i];
        }
        for (int step = Integer.signum(left); left != 0; left -= step) {
            int best = -1;
            double bestNeed = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < sizes.length; i++) {
                double need = step * (children.get(i).share * total - sizes[i]);
                if (need > bestNeed + 1e-9 && sizes[i] + step >= minimum(children.get(i), horizontal, least)) {
                    best = i;
                    bestNeed = need;
                }
            }
            sizes[best] += step;
        }
        for (int i = 0; i < sizes.length; i++) resize(children.get(i), horizontal, sizes[i], Side.ALL, leafMinimum);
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
}
