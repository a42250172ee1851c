package stipple.core.buffer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Intervals in a treap ordered by start. A node knows the furthest end below it, and a shift tags whole subtrees. */
final class OverlayTree {
    private @Nullable Node root;
    private int seed = 1;

    static final class Node {
        private final Overlay overlay;
        private final int priority;
        private long start;
        private long end;
        private long furthest;
        /** Still to be added to every position below this node. */
        private long shift;

        private @Nullable Node parent;
        private @Nullable Node left;
        private @Nullable Node right;

        private Node(Overlay overlay, long start, long end, int priority) {
            this.overlay = overlay;
            this.start = start;
            this.end = end;
            this.priority = priority;
            furthest = end;
        }

        long start() {
            long result = start;
            for (Node above = parent; above != null; above = above.parent) result += above.shift;
            return result;
        }

        long end() {
            return start() + end - start;
        }

        private void move(long by) {
            start += by;
            end += by;
            furthest += by;
            shift += by;
        }

        private void pushDown() {
            if (shift == 0) return;
            if (left != null) left.move(shift);
            if (right != null) right.move(shift);
            shift = 0;
        }

        private void pushDownFromRoot() {
            if (parent != null) parent.pushDownFromRoot();
            pushDown();
        }

        private Node adopt(@Nullable Node newLeft, @Nullable Node newRight) {
            left = newLeft;
            right = newRight;
            furthest = end;
            if (newLeft != null) {
                newLeft.parent = this;
                furthest = Math.max(furthest, newLeft.furthest);
            }
            if (newRight != null) {
                newRight.parent = this;
                furthest = Math.max(furthest, newRight.furthest);
            }
            return this;
        }
    }

    boolean isEmpty() {
        return root == null;
    }

    Node add(Overlay overlay, long start, long end) {
        seed = seed * 1664525 + 1013904223;
        Node node = new Node(overlay, start, end, seed);
        setRoot(insert(root, node));
        return node;
    }

    void remove(Node node) {
        node.pushDownFromRoot();
        Node rest = merge(node.left, node.right);
        Node gone = node;
        for (Node above = node.parent; above != null; above = above.parent) {
            rest = above.left == gone ? above.adopt(rest, above.right) : above.adopt(above.left, rest);
            gone = above;
        }
        setRoot(rest);
    }

    /** Moves every interval that starts after the position. Order must be kept. */
    void shiftAfter(long position, long by) {
        shiftAfter(root, position, by);
    }

    /** Adds, in order of start, the overlays that start at or before {@code to} and end at or after {@code from}. */
    void collect(long from, long to, List<Overlay> found) {
        collect(root, from, to, found);
    }

    /** The first start or end after the position, if it is less than the limit; else the limit. */
    long boundaryAfter(long position, long limit) {
        return boundaryAfter(root, position, limit);
    }

    long boundaryBefore(long position, long limit) {
        return boundaryBefore(root, position, limit);
    }

    private void setRoot(@Nullable Node node) {
        root = node;
        if (node != null) node.parent = null;
    }

    private static Node insert(@Nullable Node top, Node node) {
        if (top == null) return node;
        top.pushDown();
        if (node.start < top.start) {
            Node child = insert(top.left, node);
            return child.priority > top.priority
                    ? child.adopt(child.left, top.adopt(child.right, top.right))
                    : top.adopt(child, top.right);
        }
        Node child = insert(top.right, node);
        return child.priority > top.priority
                ? child.adopt(top.adopt(top.left, child.left), child.right)
                : top.adopt(top.left, child);
    }

    private static @Nullable Node merge(@Nullable Node low, @Nullable Node high) {
        if (low == null) return high;
        if (high == null) return low;
        low.pushDown();
        high.pushDown();
        return low.priority > high.priority
                ? low.adopt(low.left, merge(low.right, high))
                : high.adopt(merge(low, high.left), high.right);
    }

    private static void shiftAfter(@Nullable Node node, long position, long by) {
        if (node == null) return;
        node.pushDown();
        if (node.start > position) {
            node.start += by;
            node.end += by;
            if (node.right != null) node.right.move(by);
            shiftAfter(node.left, position, by);
        } else {
            shiftAfter(node.right, position, by);
        }
        node.adopt(node.left, node.right);
    }

    private static void collect(@Nullable Node node, long from, long to, List<Overlay> found) {
        if (node == null || node.furthest < from) return;
        node.pushDown();
        collect(node.left, from, to, found);
        if (node.start > to) return;
        if (node.end >= from) found.add(node.overlay);
        collect(node.right, from, to, found);
    }

    private static long boundaryAfter(@Nullable Node node, long position, long limit) {
        if (node == null || node.furthest <= position) return limit;
        node.pushDown();
        long best = boundaryAfter(node.left, position, limit);
        if (node.start > position) return Math.min(best, node.start);
        return boundaryAfter(node.right, position, node.end > position ? Math.min(best, node.end) : best);
    }

    private static long boundaryBefore(@Nullable Node node, long position, long limit) {
        if (node == null) return limit;
        if (node.furthest < position) return Math.max(limit, node.furthest);
        node.pushDown();
        long best = boundaryBefore(node.left, position, limit);
        if (node.start >= position) return best;
        return boundaryBefore(node.right, position, Math.max(best, node.end < position ? node.end : node.start));
    }
}
