package stipple.core.lisp.value;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.length;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lisp's kinds of sameness, and hash codes that agree with them. */
public final class Equality {
    private static final int MAX_DEPTH = 4000;
    /** Below this depth the pairs that have been compared are remembered, so that shared and circular parts end. */
    private static final int REMEMBERING_DEPTH = 10;
    /** A hash code looks only this deep and this far into a structure, so that it ends on a circular one. */
    private static final int HASH_DEPTH = 3;

    private static final int HASH_LENGTH = 7;

    /** Containers have the equality of identity in Java, and so has a pair of them. */
    private record Pair(Object first, Object second) {}

    private Equality() {}

    // Equal integers are the same object only if they fit a fixnum's 62 bits.
    public static boolean eq(Object a, Object b) {
        return a == b || (a instanceof Long number && number.equals(b) && number == number << 2 >> 2);
    }

    public static boolean eql(Object a, Object b) {
        return a == b || (a instanceof Number && a.equals(b));
    }

    public static boolean equal(Object a, Object b) {
        return equal(a, b, 0, false, null);
    }

    public static boolean equalWithProperties(Object a, Object b) {
        return equal(a, b, 0, true, null);
    }

    private static boolean equal(
            Object first, Object second, int depth, boolean properties, @Nullable Set<Pair> compared) {
        if (depth > MAX_DEPTH) throw LispError.error("Stack overflow in equal");
        Set<Pair> seen = compared;
        if (depth > REMEMBERING_DEPTH && isContainer(first)) {
            if (seen == null) seen = new HashSet<>();
            if (!seen.add(new Pair(first, second))) return true;
        }
        Object a = first;
        Object b = second;
        Object marked = NIL;
        for (int steps = 1; a != b && a instanceof Cons x && b instanceof Cons y; steps++) {
            if (!equal(x.car, y.car, depth + 1, properties, seen)) return false;
            if (x == marked) throw LispError.signal("circular-list", first);
            if ((steps & (steps - 1)) == 0) marked = x;
            a = x.cdr;
            b = y.cdr;
        }
        if (eql(a, b)) return true;
        if (a instanceof Symbol || a instanceof Number) return false;
        if (a instanceof LispString x)
            return b instanceof LispString y && x.contentEquals(y) && (!properties || sameProperties(x, y));
        if (a instanceof LispVector x)
            return b instanceof LispVector y && allEqual(x.items, y.items, depth, properties, seen);
        if (a instanceof LispRecord x)
            return b instanceof LispRecord y && allEqual(x.slots, y.slots, depth, properties, seen);
        if (a instanceof BoolVector x)
            return b instanceof BoolVector y
                    && x.length() == y.length()
                    && x.bits().equals(y.bits());
        if (a instanceof CharTable x)
            return b instanceof CharTable y && equal(x.asList(), y.asList(), depth + 1, properties, seen);
        if (a instanceof Positioned x) return b instanceof Positioned y && x.isSamePlace(y);
        return (a instanceof ListedProcedure || b instanceof ListedProcedure)
                && equal(Values.listed(a), Values.listed(b), depth + 1, properties, seen);
    }

    private static boolean isContainer(Object value) {
        return value instanceof Cons
                || value instanceof LispVector
                || value instanceof LispRecord
                || value instanceof ListedProcedure;
    }

    private static boolean allEqual(Object[] a, Object[] b, int depth, boolean properties, @Nullable Set<Pair> seen) {
        if (a.length != b.length) return false;
        for (int i = 0; i < a.length; i++) if (!equal(a[i], b[i], depth + 1, properties, seen)) return false;
        return true;
    }

    private static boolean sameProperties(LispString a, LispString b) {
        for (long at = 0; at < a.length(); ) {
            PropertyRuns.Run x = a.properties().runAt(at);
            PropertyRuns.Run y = b.properties().runAt(at);
            if (length(x.plist()) != length(y.plist())) return false;
            for (Object rest = x.plist(); rest != NIL; rest = cddr(rest))
                if (!equal(cadr(rest), Plists.get(y.plist(), car(rest)))) return false;
            at = Math.min(x.end(), y.end());
        }
        return true;
    }

    public static int hashEql(Object value) {
        return value instanceof Number ? value.hashCode() : System.identityHashCode(value);
    }

    public static int hashEqual(Object value) {
        return hash(value, HASH_DEPTH);
    }

    private static int hash(Object value, int depth) {
        if (value instanceof LispString string) {
            int hash = 0;
            for (int i = 0; i < string.length(); i++) hash = 31 * hash + string.get(i);
            return hash;
        }
        if (value instanceof Number || value instanceof Symbol) return hashEql(value);
        if (depth == 0) return 0;
        if (value instanceof Cons || value instanceof ListedProcedure) {
            int hash = 1;
            Object rest = value;
            for (int i = 0; i < HASH_LENGTH && Values.listed(rest) instanceof Cons cell; i++) {
                hash = 31 * hash + hash(cell.car, depth - 1);
                rest = cell.cdr;
            }
            return hash + hash(rest, depth - 1);
        }
        if (value instanceof LispVector vector) return hashAll(vector.items, depth);
        if (value instanceof LispRecord record) return hashAll(record.slots, depth);
        if (value instanceof BoolVector vector) return vector.bits().hashCode();

        return value instanceof CharTable || value instanceof Positioned ? 0 : hashEql(value);
    }

    private static int hashAll(Object[] items, int depth) {
        int hash = items.length;
        for (int i = 0; i < Math.min(items.length, HASH_LENGTH); i++) hash = 31 * hash + hash(items[i], depth - 1);
        return hash;
    }
}
