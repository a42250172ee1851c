package stipple.core.lisp.value;

import static stipple.core.lisp.value.Values.NIL;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Steps along a list's cells, and signals an error if the list is circular. It finds that out by remembering the cell
 * at each power of two, which costs one comparison a step.
 */
public final class ListWalk {
    private final Object list;
    private Object rest;
    private Object marked = NIL;
    private int steps;

    public ListWalk(Object list) {
        this.list = list;
        rest = list;
    }

    /** The next cell, or null at the end, which must be nil. */
    public @Nullable Cons next() {
        if (rest instanceof Cons cell) return step(cell);
        if (rest instanceof ListedProcedure closure) return step(closure.asList());
        if (rest != NIL) throw LispError.wrongType("listp", list);
        return null;
    }

    /** What has not been walked yet. */
    public Object rest() {
        return rest;
    }

    Cons step(Cons cell) {
        if (cell == marked) throw LispError.circularList(list);
        steps++;
        if ((steps & (steps - 1)) == 0) marked = cell;
        rest = cell.cdr;
        return cell;
    }

    /** The first tail whose car passes the test, or nil. */
    public static Object find(Object list, Predicate<Object> test) {
        ListWalk walk = new ListWalk(list);
        for (Cons cell = walk.next(); cell != null; cell = walk.next()) if (test.test(cell.car)) return cell;
        return NIL;
    }

    /** Unlinks the elements that pass the test, and returns what is left. */
    public static Object deleteIf(Object list, Predicate<Object> test) {
        Cons head = new Cons(NIL, list);
        Cons kept = head;
        ListWalk walk = new ListWalk(list);
        for (Cons cell = walk.next(); cell != null; cell = walk.next()) {
            if (test.test(cell.car)) kept.cdr = cell.cdr;
            else kept = cell;
        }
        return head.cdr;
    }
}
