package stipple.core.ui.list;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.nthcdr;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;

/**
 * One element of `tabulated-list-format'.
 *
 * @param order nil if rows cannot be sorted by it, t to sort by text, or a predicate on two entries
 * @param gap how many spaces follow it
 */
public record Column(String name, int width, Object order, boolean rightAligned, int gap) {
    /** A column of text, by which the rows can be sorted. */
    public static Column text(String name, int width) {
        return new Column(name, width, T, false, 1);
    }

    /** A column of whole numbers, by which the rows can be sorted. The index is its own among the columns. */
    public static Column number(String name, int width, int index) {
        JavaFunction order =
                new JavaFunction("smaller", entries -> numberIn(entries[0], index) < numberIn(entries[1], index));
        return new Column(name, width, order, true, 1);
    }

    public Column followedBy(int spaces) {
        return new Column(name, width, order, rightAligned, spaces);
    }

    private static long numberIn(Object entry, int index) {
        return Long.parseLong(Cells.label(cadr(entry), index).toString());
    }

    static Column of(Lisp lisp, Object description) {
        Object properties = nthcdr(3, description);
        return new Column(
                toText(car(description)),
                LispString.checkLength(Math.max(0, toLong(cadr(description)))),
                nth(2, description),
                Plists.get(properties, lisp.intern(":right-align")) != NIL,
                Plists.get(properties, lisp.intern(":pad-right")) instanceof Long gap
                        ? LispString.checkLength(Math.max(0, gap))
                        : 1);
    }

    Object describe(Lisp lisp) {
        return list(
                name, (long) width, order, lisp.intern(":right-align"), rightAligned, lisp.intern(":pad-right"), (long)
                        gap);
    }
}
