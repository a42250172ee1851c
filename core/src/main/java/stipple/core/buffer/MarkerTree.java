package stipple.core.buffer;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Positions that move with the text: a treap in position order. An edit tags whole subtrees with the move, so it costs
 * a logarithm of their number. A node whose owner is garbage is dropped.
 */
final class MarkerTree {
    private final ReferenceQueue<Marker> abandoned = new ReferenceQueue<>();
    private @Nullable Node root;
    private int seed = 1;

    static final class Node extends WeakReference<Marker> {
        private final int priority;
        private long position;
        /** Every position below this node still has to become max(position + shift, floor). */
        private long shift;

        private long floor = Long.MIN_VALUE / 2;
        private boolean linked = true;
        private @Nullable Node parent;
        private @Nullable Node left;
        private @Nullable Node right;

        private Node(Marker owner, ReferenceQueue<Marker> queue, long position, int priority) {
            super(owner, queue);
            this.position = position;
            this.priority = priority;
        }

        long position() {
            long result = position;
            for (Node above = parent; above != null; above = above.parent)
                result = Math.max(result + above.shift, above.floor);
            return result;
        }

        private void move(long by, long least) {
            position = Math.max(position + by, least);
            shift += by;
            floor = Math.max(floor + by, least);
        }

        private void pushDown() {
            if (left != null) left.move(shift, floor);
            if (right != null) right.move(shift, floor);
            shift = 0;
            floor = Long.MIN_VALUE / 2;
        }

        private void pushDownFromRoot() {
            if (parent != null) parent.pushDownFromRoot();
            pushDown();
        }
    }

    Node add(Marker owner, long position) {
        for (Object dead = abandoned.poll(); dead != null; dead = abandoned.poll()) remove((Node) dead);
        seed = seed * 1664525 + 1013904223;
        Node node = new Node(owner, abandoned, position, seed);
        Node above = null;
        for (Node at = root; at != null; at = position < at.position ? at.left : at.right) {
            at.pushDown();
            above = at;
        }
        node.parent = above;
        if (above == null) root = node;
        else if (position < above.position) above.left = node;
        else above.right = node;
        while (node.parent != null && node.parent.priority < node.priority) rotateUp(node, node.parent);
        return node;
    }

    void remove(Node node) {
        if (!node.linked) return;
        node.linked = false;
        node.pushDownFromRoot();
        while (node.left != null && node.right != null) {
            Node child = node.left.priority > node.right.priority ? node.left : node.right;
            child.pushDown();
            rotateUp(child, node);
        }
        replaceChild(node.parent, node, node.left != null ? node.left : node.right);
        node.parent = null;
        node.clear();
    }

    /** Moves every position from {@code first} on by {@code shift}, but not below {@code floor}. Order must be kept. */
    void move(long first, long shift, long floor) {
        for (Node node = root; node != null; ) {
            node.pushDown();
            if (node.position >= first) {
                node.position = Math.max(node.position + shift, floor);
                if (node.right != null) node.right.move(shift, floor);
                node = node.left;
            } else {
                node = node.right;
            }
        }
    }

    /** Adds the owners of the positions from {@code from} to {@code to}, both included. */
    void collect(long from, long to, List<Marker> owners) {
        collect(root, from, to, owners);
    }

    private static void collect(@Nullable Node node, long from, long to, List<Marker> owners) {
        if (node == null) return;
        node.pushDown();
        if (node.position >= from) collect(node.left, from, to, owners);
        Marker owner = node.get();
        if (owner != null && node.position >= from && node.position <= to) owners.add(owner);
        if (node.position <= to) collect(node.right, from, to, owners);
    }

    private void rotateUp(Node node, Node above) {
        Node inner;
        if (above.left == node) {
            inner = node.right;
            above.left = inner;
            node.right = above;
        } else {
            inner = node.left;
            above.right = inner;
            node.left = above;
        }
        if (inner != null) inner.parent = above;
        replaceChild(above.parent, above, node);
        above.parent = node;
    }

    private void replaceChild(@Nullable Node parent, Node old, @Nullable Node child) {
        if (parent == null) root = child;
        else if (parent.left == old) parent.left = child;
        else parent.right = child;
        if (child != null) child.parent = parent;
    }
}
