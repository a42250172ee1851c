package stipple.core.lisp.value;

import stipple.core.declare.LispType;

/** A vector. */
@LispType("vectorp")
public final class LispVector {
    public final Object[] items;

    public LispVector(Object... items) {
        this.items = items;
    }
}
