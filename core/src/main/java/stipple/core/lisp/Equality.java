package stipple.core.lisp;

import static stipple.core.lisp.Values.NIL;

/** Lisp's three kinds of sameness. */
public final class Equality {
    private static final int MAX_DEPTH = 4000;

    private Equality() {}

    public static boolean eq(Object a, Object b) {
        return a == b || (a instanceof Long number && number.equals(b));
    }

    public static boolean eql(Object a, Object b) {
        return a == b || (a instanceof Number && a.equals(b));
    }

    public static boolean equal(Object a, Object b) {
        return equal(a, b, 0);
    }

    private static boolean equal(Object first, Object second, int depth) {
        if (depth > MAX_DEPTH) throw LispError.error("Stack overflow in equal");
        Object a = first;
        Object b = second;
        Object marked = NIL;
        for (int steps = 1; a != b && a instanceof Cons x && b instanceof Cons y; steps++) {
            if (!equal(x.car, y.car, depth + 1)) return false;
            if (x == marked) throw LispError.signal("circular-list", first);
            if ((steps & (steps - 1)) == 0) marked = x;
            a = x.cdr;
            b = y.cdr;
        }
        if (eql(a, b)) return true;
        if (a instanceof LispString x) return b instanceof LispString y && x.contentEquals(y);
        if (a instanceof LispVector x) return b instanceof LispVector y && allEqual(x.items, y.items, depth);
        if (a instanceof LispRecord x) return b instanceof LispRecord y && allEqual(x.slots, y.slots, depth);
        if (a instanceof Positioned x) return b instanceof Positioned y && x.isSamePlace(y);
        return a instanceof Closure x && b instanceof Closure y && equal(x.asList(), y.asList(), depth + 1);
    }

    private static boolean allEqual(Object[] a, Object[] b, int depth) {
        if (a.length != b.length) return false;
        for (int i = 0; i < a.length; i++) if (!equal(a[i], b[i], depth + 1)) return false;
        return true;
    }
}
