package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.toDouble;

import java.math.BigInteger;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.lisp.value.LispError;

/** The four operations, remainders and comparisons. */
final class Arithmetic {
    /** The greatest integer that is not a bignum. */
    @Defvar("2305843009213693951")
    static final String MOST_POSITIVE_FIXNUM = "most-positive-fixnum";
    /** The least integer that is not a bignum. */
    @Defvar("-2305843009213693952")
    static final String MOST_NEGATIVE_FIXNUM = "most-negative-fixnum";

    private Arithmetic() {}
    /** Return the sum of NUMBERS. */
    @Defun("+")
    static Object sum(Object... numbers) {
        Object sum = numbers.length == 0 ? (Object) 0L : Numbers.number(numbers[0]);
        for (int i = 1; i < numbers.length; i++) sum = add(sum, numbers[i]);
        return sum;
    }
    /** Return the first of NUMBERS less the others, or the negation of a single one. */
    @Defun("-")
    static Object difference(Object... numbers) {
        if (numbers.length == 0) return 0L;
        if (numbers.length == 1) return numbers[0] instanceof Double real ? (Object) (-real) : subtract(0L, numbers[0]);
        Object difference = numbers[0];
        for (int i = 1; i < numbers.length; i++) difference = subtract(difference, numbers[i]);
        return difference;
    }
    /** Return the product of NUMBERS. */
    @Defun("*")
    static Object product(Object... numbers) {
        Object product = numbers.length == 0 ? (Object) 1L : Numbers.number(numbers[0]);
        for (int i = 1; i < numbers.length; i++) product = multiply(product, numbers[i]);
        return product;
    }
    /** Divide NUMBER by each of DIVISORS, or 1 by NUMBER. Unless one is a float, round toward zero. */
    @Defun("/")
    static Object quotient(Object number, Object... divisors) {
        if (divisors.length == 0) return divide(1L, number);
        Object quotient = number;
        for (Object divisor : divisors) if (divisor instanceof Double) quotient = real(quotient);
        for (Object divisor : divisors) quotient = divide(quotient, divisor);
        return quotient;
    }
    /** Return NUMBER plus one. */
    @Defun("1+")
    static Object increment(Object number) {
        return add(number, 1L);
    }
    /** Return NUMBER minus one. */
    @Defun("1-")
    static Object decrement(Object number) {
        return subtract(number, 1L);
    }
    /** Return the remainder of the integer X divided by Y, with the sign of X. */
    @Defun("%")
    static Object remainder(Object x, Object y) {
        if (x instanceof Long a && y instanceof Long b && b != 0) return a % b;
        return Numbers.normalize(Numbers.big(x).remainder(divisor(y)));
    }
    /** Return X modulo Y, with the sign of Y. */
    @Defun
    static Object mod(Object x, Object y) {
        if (x instanceof Long a && y instanceof Long b && b != 0) return Math.floorMod(a, b);
        Object remainder = eitherIsFloat(x, y) ? (Object) (real(x) % real(y)) : remainder(x, y);
        return Numbers.compare(remainder, 0L) * Numbers.compare(y, 0L) == -1 ? add(remainder, y) : remainder;
    }
    /** Return the absolute value of NUMBER. */
    @Defun
    static Object abs(Object number) {
        if (toDouble(number) < 0) return difference(number);
        return number instanceof Double real ? (Object) Math.abs(real) : number;
    }
    /** Return t if NUMBER is zero. */
    @Defun
    static boolean zerop(Object number) {
        return Numbers.compare(number, 0L) == 0;
    }
    /** Return t if NUMBER and all the OTHERS are numerically equal. */
    @Defun("=")
    static boolean same(Object number, Object... others) {
        return ordered(number, others, 0, 0);
    }
    /** Return t if A and B are not numerically equal. */
    @Defun("/=")
    static boolean differ(Object a, Object b) {
        return Numbers.compare(a, b) != 0;
    }
    /** Return t if NUMBER and the OTHERS strictly increase. */
    @Defun("<")
    static boolean less(Object number, Object... others) {
        return ordered(number, others, -1, -1);
    }
    /** Return t if NUMBER and the OTHERS strictly decrease. */
    @Defun(">")
    static boolean greater(Object number, Object... others) {
        return ordered(number, others, 1, 1);
    }
    /** Return t if NUMBER and the OTHERS never decrease. */
    @Defun("<=")
    static boolean atMost(Object number, Object... others) {
        return ordered(number, others, -1, 0);
    }
    /** Return t if NUMBER and the OTHERS never increase. */
    @Defun(">=")
    static boolean atLeast(Object number, Object... others) {
        return ordered(number, others, 0, 1);
    }
    /** Return the greatest of NUMBER and the OTHERS. */
    @Defun
    static Object max(Object number, Object... others) {
        return extreme(number, others, 1);
    }
    /** Return the least of NUMBER and the OTHERS. */
    @Defun
    static Object min(Object number, Object... others) {
        return extreme(number, others, -1);
    }

    private static boolean ordered(Object first, Object[] others, int leastOrder, int greatestOrder) {
        Object previous = first;
        for (Object next : others) {
            int order = Numbers.compare(previous, next);
            if (order < leastOrder || order > greatestOrder) return false;
            previous = next;
        }
        return true;
    }

    private static Object extreme(Object first, Object[] others, int direction) {
        Object best = Numbers.number(first);
        for (Object other : others)
            if (Numbers.compare(other, best) == direction || (other instanceof Double real && real.isNaN()))
                best = Numbers.number(other);
        return best;
    }

    static Object add(Object a, Object b) {
        if (a instanceof Long x && b instanceof Long y) {
            long sum = x + y;
            if (((x ^ sum) & (y ^ sum)) >= 0) return sum;
        }
        if (eitherIsFloat(a, b)) return real(a) + real(b);
        return Numbers.normalize(Numbers.big(a).add(Numbers.big(b)));
    }

    static Object subtract(Object a, Object b) {
        if (a instanceof Long x && b instanceof Long y) {
            long difference = x - y;
            if (((x ^ y) & (x ^ difference)) >= 0) return difference;
        }
        if (eitherIsFloat(a, b)) return real(a) - real(b);
        return Numbers.normalize(Numbers.big(a).subtract(Numbers.big(b)));
    }

    static Object multiply(Object a, Object b) {
        if (a instanceof Long x && b instanceof Long y && Math.multiplyHigh(x, y) == (x * y) >> 63) return x * y;
        if (eitherIsFloat(a, b)) return real(a) * real(b);
        return Numbers.normalize(Numbers.big(a).multiply(Numbers.big(b)));
    }

    private static Object divide(Object a, Object b) {
        if (a instanceof Long x && b instanceof Long y && y > 0) return x / y;
        if (eitherIsFloat(a, b)) return real(a) / real(b);
        return Numbers.normalize(Numbers.big(a).divide(divisor(b)));
    }

    private static BigInteger divisor(Object value) {
        BigInteger divisor = Numbers.big(value);
        if (divisor.signum() == 0) throw LispError.signal("arith-error");
        return divisor;
    }
    /** Checks that both are numbers, too. */
    private static boolean eitherIsFloat(Object a, Object b) {
        Number first = Numbers.number(a);
        return Numbers.number(b) instanceof Double || first instanceof Double;
    }

    private static double real(Object value) {
        return Numbers.number(value).doubleValue();
    }
}
