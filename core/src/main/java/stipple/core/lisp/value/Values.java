package stipple.core.lisp.value;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.text.Chars;

/**
 * Making, testing and taking apart Lisp values. An integer is a Long, or a BigInteger if it does not fit; a float is a
 * Double. Null, Integer, Boolean and String are never Lisp values.
 */
public final class Values {
    public static final Symbol NIL = Symbol.NIL;
    public static final Symbol T = Symbol.T;
    public static final Object[] NO_ARGUMENTS = {};

    private Values() {}

    public static Symbol bool(boolean value) {
        return value ? T : NIL;
    }

    public static Cons cons(Object car, Object cdr) {
        return new Cons(Conversions.toLisp(car), Conversions.toLisp(cdr));
    }

    /** A list of the items, which are converted as a function's result is. */
    public static Object list(@Nullable Object... items) {
        Object list = NIL;
        for (int i = items.length - 1; i >= 0; i--) list = new Cons(Conversions.toLisp(items[i]), list);
        return list;
    }

    public static Object listOf(List<?> items) {
        return listOf(items, NIL);
    }

    public static Object listOf(List<?> items, Object tail) {
        Object list = tail;
        for (int i = items.size() - 1; i >= 0; i--) list = new Cons(Conversions.toLisp(items.get(i)), list);
        return list;
    }

    public static Object car(Object list) {
        return list instanceof Cons cell
                ? cell.car
                : list instanceof ListedProcedure closure ? car(closure.asList()) : endOfList(list);
    }

    public static Object cdr(Object list) {
        return list instanceof Cons cell
                ? cell.cdr
                : list instanceof ListedProcedure closure ? cdr(closure.asList()) : endOfList(list);
    }

    public static Object cadr(Object list) {
        return car(cdr(list));
    }

    public static Object cddr(Object list) {
        return cdr(cdr(list));
    }

    public static Object nth(long n, Object list) {
        return car(nthcdr(n, list));
    }

    /** The list without its first N elements. It goes round a circular list no more often than it must. */
    public static Object nthcdr(long n, Object list) {
        Object rest = list;
        Object marked = NIL;
        long markedAt = 0;
        for (long i = 0; i < n && rest != NIL; i++) {
            if (rest == marked) return nthcdr((n - i) % (i - markedAt), rest);
            if ((i & (i - 1)) == 0) {
                marked = rest;
                markedAt = i;
            }
            rest = cdr(rest);
        }
        return rest;
    }

    /** The list that a function written in Lisp stands for; any other value as it is. */
    public static Object listed(Object value) {
        return value instanceof ListedProcedure closure ? closure.asList() : value;
    }

    /** The length of a proper list; any other is an error. */
    public static int length(Object list) {
        int count = 0;
        Object marked = NIL;
        Object rest = list;
        for (; rest instanceof Cons cell; rest = cell.cdr) {
            if (cell == marked) throw LispError.circularList(list);
            count++;
            if ((count & (count - 1)) == 0) marked = cell;
        }
        if (rest instanceof ListedProcedure closure) return count + length(closure.asList());
        endOfList(rest);
        return count;
    }

    public static Object[] toArray(Object list) {
        Object[] items = new Object[length(list)];
        Object rest = list;
        for (int i = 0; i < items.length; i++) {
            Cons cell = (Cons) listed(rest);
            items[i] = cell.car;
            rest = cell.cdr;
        }
        return items;
    }

    /** A new Java list of the elements. */
    public static List<Object> toList(Object list) {
        return new ArrayList<>(Arrays.asList(toArray(list)));
    }

    /** The cells up to the first atom, for one loop. A circular list is an error. */
    public static Iterable<Cons> cells(Object list) {
        return new Cells(list, false);
    }

    /** The tail that starts with the item, by eq; or nil. */
    public static Object memq(Object item, Object list) {
        for (Cons cell : cells(list)) if (Equality.eq(cell.car, item)) return cell;
        return NIL;
    }

    /** The pair whose car is the key, by eq; or nil. */
    public static Object assq(Object key, Object alist) {
        for (Cons cell : cells(alist)) if (cell.car instanceof Cons pair && Equality.eq(pair.car, key)) return pair;
        return NIL;
    }

    /** Whether the value is the interned symbol of this name. */
    public static boolean isSymbol(Object value, String name) {
        return value instanceof Symbol symbol
                && symbol.interned
                && symbol.name().equals(name);
    }

    /** Whether the value is a list that starts with the symbol of this name. */
    public static boolean isForm(Object value, String head) {
        return value instanceof Cons cell && isSymbol(cell.car, head);
    }

    /** An interned symbol's name, and "" for any other value; for use in a switch. */
    public static String symbolName(Object value) {
        return value instanceof Symbol symbol && symbol.interned ? symbol.name() : "";
    }

    /** An integer, or a marker's position. */
    public static long toLong(Object value) {
        if (value instanceof Long number) return number;
        if (value instanceof Positioned marker) return marker.position();
        throw LispError.wrongType(value instanceof BigInteger ? "fixnump" : "integer-or-marker-p", value);
    }

    public static int toInt(Object value) {
        if (!(value instanceof Long || value instanceof Positioned)) throw LispError.wrongType("fixnump", value);
        long number = toLong(value);
        if (number != (int) number) throw LispError.argsOutOfRange(value);
        return (int) number;
    }

    public static int toChar(Object value) {
        if (value instanceof Long c && c >= 0 && c <= Chars.MAX) return c.intValue();
        throw LispError.wrongType("characterp", value);
    }

    public static double toDouble(Object value) {
        return as(Number.class, "numberp", value).doubleValue();
    }

    public static String toText(Object value) {
        return value instanceof String text ? text : toLispString(value).toString();
    }

    public static LispString toLispString(Object value) {
        return as(LispString.class, "stringp", value);
    }

    public static Symbol toSymbol(Object value) {
        return as(Symbol.class, "symbolp", value);
    }

    /** The value as this type, or a wrong-type-argument error that names the predicate. */
    public static <V> V as(Class<V> type, String predicate, Object value) {
        if (!type.isInstance(value)) throw LispError.wrongType(predicate, value);
        return type.cast(value);
    }

    private static Object endOfList(Object value) {
        if (value != NIL) throw LispError.wrongType("listp", value);
        return NIL;
    }
}
