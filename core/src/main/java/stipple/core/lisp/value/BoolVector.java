package stipple.core.lisp.value;

import java.util.BitSet;
import stipple.core.declare.LispType;

/** An array of t and nil. */
@LispType("bool-vector-p")
public final class BoolVector {
    private final int length;
    private final BitSet bits;
    /** It owns the bits, and drops those past the length. */
    public BoolVector(int length, BitSet bits) {
        this.length = length;
        this.bits = bits;
        if (bits.length() > length) bits.clear(length, bits.length());
    }

    public int length() {
        return length;
    }

    public BitSet bits() {
        return bits;
    }

    public BoolVector copy() {
        return new BoolVector(length, (BitSet) bits.clone());
    }
}
