package stipple.core.lisp.value;

import stipple.core.declare.LispType;

/** A record. Its first slot is its type. */
@LispType("recordp")
public final class LispRecord {
    public final Object[] slots;

    public LispRecord(Object... slots) {
        this.slots = slots;
    }
}
