package stipple.core.lisp.value;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cons;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The text properties of a string or a buffer: an immutable balanced tree of runs, each with one property list.
 * Indices count from 0. Neighbouring runs always differ, and a property list in a run is never changed.
 */
public final class PropertyRuns {
    private static final PropertyRuns EMPTY = new PropertyRuns(0, NIL, null, null);

    private final long length;
    private final Object plist;
    private final @Nullable PropertyRuns left;
    private final @Nullable PropertyRuns right;
    private final int height;

    /** A stretch of text with the same properties. */
    public record Run(long start, long end, Object plist) {}

    private PropertyRuns(long length, Object plist, @Nullable PropertyRuns left, @Nullable PropertyRuns right) {
        this.length = length;
        this.plist = plist;
        this.left = left;
        this.right = right;
        height = left == null || right == null ? 0 : 1 + Math.max(left.height, right.height);
    }

    public static PropertyRuns plain(long length) {
        return of(length, NIL);
    }

    public static PropertyRuns of(long length, Object plist) {
        return length == 0 ? EMPTY : new PropertyRuns(length, plist, null, null);
    }

    public long length() {
        return length;
    }

    /** Whether no character has any property. */
    public boolean isPlain() {
        return height == 0 && plist == NIL;
    }

    /** The run that holds the index; past either end, the nearest one. */
    public Run runAt(long index) {
        PropertyRuns node = this;
        long start = 0;
        while (node.height > 0) {
            if (index < start + node.left().length) {
                node = node.left();
            } else {
                start += node.left().length;
                node = node.right();
            }
        }
        return new Run(start, start + node.length, node.plist);
    }

    /** Nil outside the text. */
    public Object plistAt(long index) {
        return index < 0 || index >= length || isPlain() ? NIL : runAt(index).plist;
    }

    public PropertyRuns slice(long from, long to) {
        if (from <= 0 && to >= length) return this;
        if (from >= length || to <= 0 || from >= to) return EMPTY;
        if (height == 0) return of(Math.min(to, length) - Math.max(from, 0), plist);
        return join(left().slice(from, to), right().slice(from - left().length, to - left().length));
    }

    public PropertyRuns concat(PropertyRuns other) {
        if (length == 0 || other.length == 0) return join(this, other);
        Run last = runAt(length - 1);
        Run first = other.runAt(0);
        if (!isSame(last.plist, first.plist)) return join(this, other);
        PropertyRuns merged = of(length - last.start + first.end, last.plist);
        return join(join(slice(0, last.start), merged), other.slice(first.end, other.length));
    }

    public PropertyRuns replace(long from, long to, PropertyRuns other) {
        if (isPlain() && other.isPlain()) return plain(length - (to - from) + other.length);
        return slice(0, from).concat(other).concat(slice(to, length));
    }

    /** Gives each run in the range the list that {@code change} makes of its own. Returns this if nothing differs. */
    public PropertyRuns update(long from, long to, UnaryOperator<Object> change) {
        PropertyRuns middle = EMPTY;
        boolean changed = false;
        for (long at = from; at < to; ) {
            Run run = runAt(at);
            long end = Math.min(to, run.end);
            Object updated = change.apply(run.plist);
            changed |= !isSame(updated, run.plist);
            middle = middle.concat(of(end - at, updated));
            at = end;
        }
        return changed ? replace(from, to, middle) : this;
    }

    /** The runs with each list in the opposite order, which is how Emacs copies and prints a string's properties. */
    public PropertyRuns withListsReversed() {
        if (height > 0) {
            PropertyRuns newLeft = left().withListsReversed();
            PropertyRuns newRight = right().withListsReversed();
            return newLeft == left && newRight == right ? this : over(newLeft, newRight);
        }
        if (cddr(plist) == NIL) return this;
        Object reversed = NIL;
        for (Cons key : Plists.keyCells(plist)) reversed = cons(key.car, cons(cadr(key), reversed));
        return of(length, reversed);
    }

    private static boolean isSame(Object a, Object b) {
        if (a == b) return true;
        if (length(a) != length(b)) return false;
        for (Object rest = a; rest instanceof Cons cell; rest = cddr(cell)) {
            Object other = Plists.member(b, cell.car);
            if (other == NIL || !Equality.eq(cadr(cell), cadr(other))) return false;
        }
        return true;
    }

    private static int length(Object plist) {
        return Values.length(plist);
    }

    private static PropertyRuns join(PropertyRuns a, PropertyRuns b) {
        if (a.length == 0) return b;
        if (b.length == 0) return a;
        if (a.height > b.height + 1) return balance(a.left(), join(a.right(), b));
        if (b.height > a.height + 1) return balance(join(a, b.left()), b.right());
        return over(a, b);
    }

    private static PropertyRuns balance(PropertyRuns a, PropertyRuns b) {
        if (a.height > b.height + 1) {
            if (a.left().height >= a.right().height) return over(a.left(), over(a.right(), b));
            return over(over(a.left(), a.right().left()), over(a.right().right(), b));
        }
        if (b.height > a.height + 1) {
            if (b.right().height >= b.left().height) return over(over(a, b.left()), b.right());
            return over(over(a, b.left().left()), over(b.left().right(), b.right()));
        }
        return over(a, b);
    }

    private static PropertyRuns over(PropertyRuns a, PropertyRuns b) {
        return new PropertyRuns(a.length + b.length, NIL, a, b);
    }

    private PropertyRuns left() {
        return Objects.requireNonNull(left);
    }

    private PropertyRuns right() {
        return Objects.requireNonNull(right);
    }
}
