package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLong;

import java.math.BigDecimal;
import java.math.BigInteger;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Positioned;

/** Conversions and comparison among the three kinds of number. */
public final class Numbers {
    static final long GREATEST_FIXNUM = (1L << 61) - 1;
    static final long LEAST_FIXNUM = -(1L << 61);
    /** What {@link #compare} gives when either number is a NaN. */
    static final int UNORDERED = 2;
    /** The most bits that an integer may have. */
    static final int INTEGER_WIDTH = 65536;

    private Numbers() {}
    /** A number, or a marker's position. */
    static Number number(Object value) {
        if (value instanceof Number number) return number;
        if (value instanceof Positioned marker) return marker.position();
        throw LispError.wrongType("number-or-marker-p", value);
    }
    /** An integer, or a marker's position. */
    static BigInteger big(Object value) {
        return value instanceof BigInteger big ? big : BigInteger.valueOf(toLong(value));
    }

    static BigInteger integer(Object value) {
        if (!TypePredicates.integerp(value)) throw LispError.wrongType("integerp", value);
        return big(value);
    }
    /** A length or a count. */
    static int natural(Object value) {
        if (!TypePredicates.fixnump(value) || (Long) value < 0) throw LispError.wrongType("wholenump", value);
        if ((Long) value > Integer.MAX_VALUE - 16) throw LispError.signal("memory-full");
        return toInt(value);
    }

    static long fixnum(Object value) {
        if (!TypePredicates.fixnump(value)) throw LispError.wrongType("fixnump", value);
        return (Long) value;
    }
    /** The integer as Lisp holds it. */
    public static Object normalize(BigInteger value) {
        if (value.bitLength() < Long.SIZE) return value.longValue();
        if (value.abs().bitLength() > INTEGER_WIDTH) throw overflow();
        return value;
    }

    static LispError overflow() {
        return LispError.signal("overflow-error");
    }
    /** The number's exact value; an infinity or a NaN is an error. */
    static BigDecimal exact(Object number) {
        if (!(number instanceof Double real)) return new BigDecimal(big(number));
        if (!Double.isFinite(real)) throw overflow();
        return new BigDecimal(real);
    }
    /** -1, 0, 1 or {@link #UNORDERED}. An integer and a float are compared exactly. */
    static int compare(Object first, Object second) {
        if (first instanceof Long x && second instanceof Long y) return Long.compare(x, y);
        Number a = number(first);
        Number b = number(second);
        if (!(a instanceof Double || b instanceof Double)) return big(a).compareTo(big(b));
        double x = a.doubleValue();
        double y = b.doubleValue();
        if (x != y) return x < y ? -1 : x > y ? 1 : UNORDERED;
        if (a instanceof Double && b instanceof Double) return 0;
        if (Double.isInfinite(x)) return (x > 0) == (a instanceof Double) ? 1 : -1;
        return exact(a).compareTo(exact(b));
    }
}
