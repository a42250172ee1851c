package stipple.app.system.proced;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.lisp.value.Cons;

/** A process, with the alist of its attributes as they were when it was listed. */
record ListedProcess(long pid, Object attributes) {
    /** From an element of `proced-process-alist'. */
    static ListedProcess of(Object entry) {
        return new ListedProcess(toLong(car(entry)), cdr(entry));
    }

    Object entry() {
        return cons(pid, attributes);
    }

    Object get(String key) {
        for (Cons cell : cells(attributes)) if (isSymbol(car(cell.car), key)) return cdr(cell.car);
        return NIL;
    }

    long parent() {
        return get("ppid") instanceof Long id ? id : -1;
    }
}
