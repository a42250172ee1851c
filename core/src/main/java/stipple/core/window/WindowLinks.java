package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Links between the windows of a tree: making and removing parents, and finding the atomic window around one. */
final class WindowLinks {
    static final String ATOM = "window-atom";

    private WindowLinks() {}

    /** The root of the atomic window that this one is part of, if any. */
    static @Nullable Window atomRoot(Window window) {
        Window root = null;
        for (Window at = window; at != null && at.parameterNamed(ATOM) != NIL; at = at.parent) root = at;
        return root == null || root.isLive() ? null : root;
    }

    /** Gives the window a new parent of its own size. */
    static Window enclose(Window window, Window parent, boolean sideBySide) {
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
    static void dissolve(Window parent) {
        Window child = parent.children.remove(0);
        replace(parent, child);
        parent.parent = null;
        Window above = child.parent;
        if (above == null || child.isLive() || child.sideBySide != above.sideBySide) return;
        if (child.combinationLimit != NIL || atomRoot(child) == child) return;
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

    /** The window, or the nearest one around it, that has siblings in this direction. */
    static @Nullable Window combined(Window window, boolean horizontal) {
        for (Window at = window; at.parent != null; at = at.parent) if (at.parent.sideBySide == horizontal) return at;
        return null;
    }

    /** The window and all inside it, parents first. */
    static List<Window> subtree(Window window) {
        List<Window> found = new ArrayList<>(List.of(window));
        for (Window child : window.children) found.addAll(subtree(child));
        return found;
    }

    /** The most recently used, and for choice one that other-window would visit. */
    static Window mostRecent(List<Window> candidates) {
        Comparator<Window> welcome = Comparator.comparing(window -> window.parameterNamed("no-other-window") == NIL);
        return Collections.max(candidates, welcome.thenComparingLong(window -> window.useTime));
    }

    private static void replace(Window old, Window successor) {
        successor.parent = old.parent;
        successor.share = old.share;
        if (old.parent == null) old.frame.root = successor;
        else old.parent.children.set(old.parent.children.indexOf(old), successor);
    }
}
