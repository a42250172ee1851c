package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.value.Cons;

/** Reads lists that may be circular, dotted or no lists at all. Redisplay has to make do with whatever it is given. */
final class Lenient {
    private Lenient() {}

    /** The elements as far as they go. Those of a circle may come more than once. */
    static List<Object> elements(Object list) {
        List<Object> items = new ArrayList<>();
        Object marked = NIL;
        for (Object rest = list; rest instanceof Cons cell && cell != marked; rest = cell.cdr) {
            items.add(cell.car);
            if ((items.size() & (items.size() - 1)) == 0) marked = cell;
        }
        return items;
    }

    static Object first(Object list) {
        return list instanceof Cons cell ? cell.car : NIL;
    }

    static Object rest(Object list) {
        return list instanceof Cons cell ? cell.cdr : NIL;
    }

    /** The value that follows the keyword in a property list, or nil. */
    static Object property(Object plist, String keyword) {
        List<Object> items = elements(plist);
        for (int i = 0; i + 1 < items.size(); i += 2) if (isSymbol(items.get(i), keyword)) return items.get(i + 1);
        return NIL;
    }
}
