package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.listOf;

import java.util.List;
import java.util.function.Predicate;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.ListWalk;
import stipple.core.lisp.value.Plists;

/** Association lists and property lists. */
final class AssociationLists {
    private final Lisp lisp;

    AssociationLists(Lisp lisp) {
        this.lisp = lisp;
    }
    /** Return the first pair in ALIST whose car is `eq' to KEY. */
    @Defun("assq")
    static Object assocEq(Object key, Object alist) {
        return car(ListWalk.find(alist, each -> each instanceof Cons pair && Equality.eq(key, pair.car)));
    }
    /** Return the first pair in ALIST whose car matches KEY, by TEST or else `equal'. */
    @Defun
    @Primitive
    Object assoc(Object key, Object alist, @Opt Object test) {
        return car(ListWalk.find(alist, each -> each instanceof Cons pair && matches(test, pair.car, key)));
    }
    /** Return the first pair in ALIST whose cdr is `eq' to VALUE. */
    @Defun
    static Object rassq(Object value, Object alist) {
        return car(ListWalk.find(alist, each -> each instanceof Cons pair && Equality.eq(value, pair.cdr)));
    }
    /** Return the first pair in ALIST whose cdr is `equal' to VALUE. */
    @Defun
    static Object rassoc(Object value, Object alist) {
        return car(ListWalk.find(alist, each -> each instanceof Cons pair && Equality.equal(value, pair.cdr)));
    }
    /** Return the value of KEY in ALIST, or FALLBACK. Keys are compared with TEST or else `eq'. */
    @Defun
    Object alistGet(Object key, Object alist, @Opt Object fallback, Object unusedRemove, Object test) {
        return (test == NIL ? assocEq(key, alist) : assoc(key, alist, test)) instanceof Cons pair ? pair.cdr : fallback;
    }
    /** Return the cdr of the element of ALIST that matches KEY by TEST, or FALLBACK if that element is an atom. */
    @Defun
    Object assocDefault(Object key, Object alist, @Opt Object test, Object fallback) {
        Object found = ListWalk.find(alist, each -> matches(test, each instanceof Cons pair ? pair.car : each, key));
        return found == NIL ? NIL : car(found) instanceof Cons pair ? pair.cdr : fallback;
    }
    /** Unlink from ALIST the pairs whose car matches KEY, by TEST or else `equal'. */
    @Defun
    Object assocDeleteAll(Object key, Object alist, @Opt Object test) {
        return ListWalk.deleteIf(alist, each -> each instanceof Cons pair && matches(test, pair.car, key));
    }
    /** Unlink from ALIST the pairs whose car is `eq' to KEY. */
    @Defun
    static Object assqDeleteAll(Object key, Object alist) {
        return ListWalk.deleteIf(alist, each -> each instanceof Cons pair && Equality.eq(key, pair.car));
    }
    /** Unlink from ALIST the pairs whose cdr is `eq' to VALUE. */
    @Defun
    static Object rassqDeleteAll(Object value, Object alist) {
        return ListWalk.deleteIf(alist, each -> each instanceof Cons pair && Equality.eq(value, pair.cdr));
    }
    /** Return a copy of ALIST with new pairs. */
    @Defun
    static Object copyAlist(List<Object> alist) {
        alist.replaceAll(each -> each instanceof Cons pair ? new Cons(pair.car, pair.cdr) : each);
        return listOf(alist);
    }
    /** Return the value of PROPERTY in PLIST, or nil. */
    @Defun
    static Object plistGet(Object plist, Object property) {
        return Plists.get(plist, property);
    }
    /** Give PROPERTY the VALUE in PLIST, and return the changed list. */
    @Defun
    static Object plistPut(Object plist, Object property, Object value) {
        return Plists.put(plist, property, value);
    }
    /** Return the tail of PLIST that starts with PROPERTY, or nil. */
    @Defun
    static Object plistMember(Object plist, Object property) {
        return findProperty(plist, each -> Equality.eq(each, property));
    }
    /** Return the value of PROPERTY in PLIST, comparing with `equal'. */
    @Defun
    static Object laxPlistGet(Object plist, Object property) {
        return cadr(findProperty(plist, each -> Equality.equal(each, property)));
    }
    /** Give PROPERTY the VALUE in PLIST, comparing with `equal', and return the changed list. */
    @Defun
    static Object laxPlistPut(Object plist, Object property, Object value) {
        return Plists.put(
                plist,
                findProperty(plist, each -> Equality.equal(each, property)) instanceof Cons found
                        ? found.car
                        : property,
                value);
    }

    private static Object findProperty(Object plist, Predicate<Object> test) {
        ListWalk walk = new ListWalk(plist);
        for (Cons cell = walk.next(); cell != null; cell = walk.next()) {
            if (test.test(cell.car)) return cell;
            if (!TypePredicates.listp(cell.cdr) || !TypePredicates.listp(cddr(cell)))
                throw LispError.wrongType("plistp", plist);
            walk.next();
        }
        return NIL;
    }

    private boolean matches(Object test, Object candidate, Object key) {
        return test == NIL ? Equality.equal(candidate, key) : lisp.funcall(test, candidate, key) != NIL;
    }
}
