package stipple.core.lisp.value;

import stipple.core.declare.LispType;

/** A pair. */
@LispType("consp")
public final class Cons {
    public Object car;
    public Object cdr;

    public Cons(Object car, Object cdr) {
        this.car = car;
        this.cdr = cdr;
    }
}
