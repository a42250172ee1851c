package stipple.core.lisp;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.cadr;
import static stipple.core.lisp.Values.car;
import static stipple.core.lisp.Values.cddr;
import static stipple.core.lisp.Values.cdr;
import static stipple.core.lisp.Values.cons;
import static stipple.core.lisp.Values.list;
import static stipple.core.lisp.Values.listOf;
import static stipple.core.lisp.Values.toList;

import java.util.ArrayList;
import java.util.List;

/** Property lists, compared with eq. */
public final class Plists {
    private Plists() {}

    /** The tail that starts with the key, or nil. */
    public static Object member(Object plist, Object key) {
        for (Object rest = plist; rest instanceof Cons cell && cell.cdr instanceof Cons value; rest = value.cdr) {
            if (Equality.eq(cell.car, key)) return cell;
        }
        return NIL;
    }

    public static Object get(Object plist, Object key) {
        return cadr(member(plist, key));
    }

    /** Changes the list, adding at its end if need be, and returns it. */
    public static Object put(Object plist, Object key, Object value) {
        Cons last = null;
        for (Object rest = plist; rest != NIL; rest = last.cdr) {
            if (!(rest instanceof Cons cell && cell.cdr instanceof Cons valueCell))
                throw LispError.wrongType("plistp", plist);
            if (Equality.eq(cell.car, key)) {
                valueCell.car = value;
                return plist;
            }
            last = valueCell;
        }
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
