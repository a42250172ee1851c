package stipple.core.lisp.builtin;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import java.util.function.LongBinaryOperator;
import stipple.core.declare.Defun;
import stipple.core.lisp.value.LispError;

/** Integers as rows of bits, in two's complement. */
final class Bitwise {
    private static final int FIXNUM_BITS = 62;

    private Bitwise() {}
    /** Return the bits that are set in all the INTEGERS. */
    @Defun
    static Object logand(Object... integers) {
        return fold(-1, integers, (a, b) -> a & b, BigInteger::and);
    }
    /** Return the bits that are set in any of the INTEGERS. */
    @Defun
    static Object logior(Object... integers) {
        return fold(0, integers, (a, b) -> a | b, BigInteger::or);
    }
    /** Return the bits that are set in an odd number of the INTEGERS. */
    @Defun
    static Object logxor(Object... integers) {
        return fold(0, integers, (a, b) -> a ^ b, BigInteger::xor);
    }
    /** Return INTEGER with every bit flipped. */
    @Defun
    static Object lognot(Object integer) {
        return Numbers.normalize(Numbers.integer(integer).not());
    }
    /** Return how many bits of INTEGER differ from its sign. */
    @Defun
    static long logcount(Object integer) {
        return Numbers.integer(integer).bitCount();
    }
    /** Return INTEGER shifted left by COUNT bits, or right if COUNT is negative. */
    @Defun
    static Object ash(Object integer, Object count) {
        if (integer instanceof Long x && count instanceof Long n && n > -Long.SIZE && n < Long.SIZE) {
            if (n <= 0) return x >> -n;
            if ((x << n) >> n == x) return x << n;
        }
        BigInteger value = Numbers.integer(integer);
        double shift = Numbers.integer(count).doubleValue();
        if (value.signum() == 0) return 0L;
        if (shift > Numbers.INTEGER_WIDTH) throw Numbers.overflow();
        return Numbers.normalize(value.shiftLeft((int) Math.max(shift, -value.bitLength())));
    }
    /** Like `ash', but a negative fixnum INTEGER that is shifted right by COUNT counts as unsigned. */
    @Defun
    static Object lsh(Object integer, Object count) {
        if (!Arithmetic.less(integer, 0L) || !Arithmetic.less(count, 0L)) return ash(integer, count);
        if (TypePredicates.bignump(integer)) throw LispError.argsOutOfRange(integer, count);
        return ash(logand(integer, (1L << FIXNUM_BITS) - 1), count);
    }

    private static Object fold(
            long identity, Object[] integers, LongBinaryOperator small, BinaryOperator<BigInteger> big) {
        Object result = identity;
        for (Object each : integers)
            result = result instanceof Long a && each instanceof Long b
                    ? (Object) small.applyAsLong(a, b)
                    : Numbers.normalize(big.apply(
                            Numbers.big(result),
                            Numbers.big(each instanceof Number || integers[0] == each ? each : Numbers.number(each))));
        return result;
    }
}
