package stipple.core.lisp.value;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;

/** Property lists, compared with eq. */
public final class Plists {
    private Plists() {}

    /** The cells that hold the keys, for one loop; a key's value is its cell's cadr. A circular list is an error. */
    public static Iterable<Cons> keyCells(Object plist) {
        return new Cells(plist, true);
    }

    /** The tail that starts with the key, or nil. As in Emacs, a malformed or circular list is no error here. */
    public static Object member(Object plist, Object key) {
        Object marked = NIL;
        int steps = 0;
        for (Object rest = plist;
                rest instanceof Cons cell && cell != marked && cell.cdr instanceof Cons value;
                rest = value.cdr) {
            if (Equality.eq(cell.car, key)) return cell;
            steps++;
            if ((steps & (steps - 1)) == 0) marked = cell;
        }
        return NIL;
    }

    public static Object get(Object plist, Object key) {
        return cadr(member(plist, key));
    }

    /** Changes the list, adding at its end if need be, and returns it. */
    public static Object put(Object plist, Object key, Object value) {
        Cons last = null;
        for (Cons cell : keyCells(plist)) {
            if (!(cell.cdr instanceof Cons valueCell)) throw LispError.wrongType("plistp", plist);
            if (Equality.eq(cell.car, key)) {
                valueCell.car = value;
                return plist;
            }
            last = valueCell;
        }
        if ((last == null ? plist : last.cdr) != NIL) throw LispError.wrongType("plistp", plist);
        if (last == null) return list(key, value);
        last.cdr = list(key, value);
        return plist;
    }

    /** A copy with the key set; a new key comes first. */
    public static Object with(Object plist, Object key, Object value) {
        return member(plist, key) == NIL ? cons(key, cons(value, plist)) : put(listOf(toList(plist)), key, value);
    }

    /** A copy without the key. */
    public static Object without(Object plist, Object key) {
        if (!(member(plist, key) instanceof Cons found)) return plist;
        List<Object> before = new ArrayList<>();
        for (Object rest = plist; rest != found; rest = cdr(rest)) before.add(car(rest));
        return listOf(before, cddr(found));
    }
}
