package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;

import stipple.core.declare.Defun;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.ListedProcedure;
import stipple.core.lisp.value.Values;

/** Making pairs and taking them apart. */
final class ConsFunctions {
    private ConsFunctions() {}
    /** Return a new pair of CAR and CDR. */
    @Defun("cons")
    static Object newCons(Object car, Object cdr) {
        return new Cons(car, cdr);
    }
    /** Return the first element of LIST, or nil if it is empty. */
    @Defun("car")
    static Object first(Object list) {
        return car(list);
    }
    /** Return LIST without its first element. */
    @Defun("cdr")
    static Object rest(Object list) {
        return cdr(list);
    }
    /** Return the car of OBJECT if it is a pair, else nil. */
    @Defun
    static Object carSafe(Object object) {
        return TypePredicates.consp(object) ? Values.car(object) : NIL;
    }
    /** Return the cdr of OBJECT if it is a pair, else nil. */
    @Defun
    static Object cdrSafe(Object object) {
        return TypePredicates.consp(object) ? Values.cdr(object) : NIL;
    }
    /** Store VALUE in the car of CELL, and return it. */
    @Defun({"setcar", "rplaca"})
    static Object setcar(Object cell, Object value) {
        writable(cell).car = value;
        return value;
    }
    /** Store VALUE in the cdr of CELL, and return it. */
    @Defun({"setcdr", "rplacd"})
    static Object setcdr(Object cell, Object value) {
        writable(cell).cdr = value;
        return value;
    }

    private static Cons writable(Object value) {
        if (value instanceof Cons cell) return cell;
        if (value instanceof ListedProcedure)
            throw LispError.signal("error", "Attempt to modify read-only object", value);
        throw LispError.wrongType("consp", value);
    }

    /** Return the car of the car of LIST. */
    @Defun
    static Object caar(Object list) {
        return car(car(list));
    }
    /** Return the second element of LIST. */
    @Defun("cadr")
    static Object second(Object list) {
        return car(cdr(list));
    }
    /** Return the cdr of the car of LIST. */
    @Defun
    static Object cdar(Object list) {
        return cdr(car(list));
    }
    /** Return LIST without its first two elements. */
    @Defun("cddr")
    static Object afterSecond(Object list) {
        return cdr(cdr(list));
    }
    /** Return the car of the car of the car of LIST. */
    @Defun
    static Object caaar(Object list) {
        return car(car(car(list)));
    }
    /** Return the car of the car of the cdr of LIST. */
    @Defun
    static Object caadr(Object list) {
        return car(car(cdr(list)));
    }
    /** Return the car of the cdr of the car of LIST. */
    @Defun
    static Object cadar(Object list) {
        return car(cdr(car(list)));
    }
    /** Return the car of the cdr of the cdr of LIST. */
    @Defun
    static Object caddr(Object list) {
        return car(cdr(cdr(list)));
    }
    /** Return the cdr of the car of the car of LIST. */
    @Defun
    static Object cdaar(Object list) {
        return cdr(car(car(list)));
    }
    /** Return the cdr of the car of the cdr of LIST. */
    @Defun
    static Object cdadr(Object list) {
        return cdr(car(cdr(list)));
    }
    /** Return the cdr of the cdr of the car of LIST. */
    @Defun
    static Object cddar(Object list) {
        return cdr(cdr(car(list)));
    }
    /** Return the cdr of the cdr of the cdr of LIST. */
    @Defun
    static Object cdddr(Object list) {
        return cdr(cdr(cdr(list)));
    }
    /** Return the car of the car of the car of the car of LIST. */
    @Defun
    static Object caaaar(Object list) {
        return car(car(car(car(list))));
    }
    /** Return the car of the car of the car of the cdr of LIST. */
    @Defun
    static Object caaadr(Object list) {
        return car(car(car(cdr(list))));
    }
    /** Return the car of the car of the cdr of the car of LIST. */
    @Defun
    static Object caadar(Object list) {
        return car(car(cdr(car(list))));
    }
    /** Return the car of the car of the cdr of the cdr of LIST. */
    @Defun
    static Object caaddr(Object list) {
        return car(car(cdr(cdr(list))));
    }
    /** Return the car of the cdr of the car of the car of LIST. */
    @Defun
    static Object cadaar(Object list) {
        return car(cdr(car(car(list))));
    }
    /** Return the car of the cdr of the car of the cdr of LIST. */
    @Defun
    static Object cadadr(Object list) {
        return car(cdr(car(cdr(list))));
    }
    /** Return the car of the cdr of the cdr of the car of LIST. */
    @Defun
    static Object caddar(Object list) {
        return car(cdr(cdr(car(list))));
    }
    /** Return the car of the cdr of the cdr of the cdr of LIST. */
    @Defun
    static Object cadddr(Object list) {
        return car(cdr(cdr(cdr(list))));
    }
    /** Return the cdr of the car of the car of the car of LIST. */
    @Defun
    static Object cdaaar(Object list) {
        return cdr(car(car(car(list))));
    }
    /** Return the cdr of the car of the car of the cdr of LIST. */
    @Defun
    static Object cdaadr(Object list) {
        return cdr(car(car(cdr(list))));
    }
    /** Return the cdr of the car of the cdr of the car of LIST. */
    @Defun
    static Object cdadar(Object list) {
        return cdr(car(cdr(car(list))));
    }
    /** Return the cdr of the car of the cdr of the cdr of LIST. */
    @Defun
    static Object cdaddr(Object list) {
        return cdr(car(cdr(cdr(list))));
    }
    /** Return the cdr of the cdr of the car of the car of LIST. */
    @Defun
    static Object cddaar(Object list) {
        return cdr(cdr(car(car(list))));
    }
    /** Return the cdr of the cdr of the car of the cdr of LIST. */
    @Defun
    static Object cddadr(Object list) {
        return cdr(cdr(car(cdr(list))));
    }
    /** Return the cdr of the cdr of the cdr of the car of LIST. */
    @Defun
    static Object cdddar(Object list) {
        return cdr(cdr(cdr(car(list))));
    }
    /** Return the cdr of the cdr of the cdr of the cdr of LIST. */
    @Defun
    static Object cddddr(Object list) {
        return cdr(cdr(cdr(cdr(list))));
    }
}
