package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toInt;

import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.syntax.NumberSyntax;
import stipple.core.lisp.value.LispError;

/** Rounding, powers and the functions of floats. */
final class Mathematics {
    private Mathematics() {}
    /** The ratio of a circle's circumference to its diameter. */
    @Defvar
    static double floatPi() {
        return Math.PI;
    }
    /** The base of natural logarithms. */
    @Defvar
    static double floatE() {
        return Math.E;
    }
    /** An older name for `float-pi'. */
    @Defvar
    static double pi() {
        return Math.PI;
    }
    /** Return NUMBER as a float. */
    @Defun("float")
    static double toFloat(double number) {
        return number;
    }
    /** Return NUMBER, divided by DIVISOR if that is given, rounded toward zero. */
    @Defun
    static Object truncate(Object number, @Opt Object divisor) {
        return rounded(number, divisor, RoundingMode.DOWN);
    }
    /** Return NUMBER, divided by DIVISOR if that is given, rounded down. */
    @Defun
    static Object floor(Object number, @Opt Object divisor) {
        return rounded(number, divisor, RoundingMode.FLOOR);
    }
    /** Return NUMBER, divided by DIVISOR if that is given, rounded up. */
    @Defun
    static Object ceiling(Object number, @Opt Object divisor) {
        return rounded(number, divisor, RoundingMode.CEILING);
    }
    /** Return the integer nearest to NUMBER, divided by DIVISOR if that is given. A tie goes to the even one. */
    @Defun
    static Object round(Object number, @Opt Object divisor) {
        return rounded(number, divisor, RoundingMode.HALF_EVEN);
    }

    private static Object rounded(Object number, Object divisor, RoundingMode mode) {
        if (mode == RoundingMode.FLOOR && number instanceof Long x && divisor instanceof Long y && y > 0)
            return Math.floorDiv(x, y);
        double dividend = toDouble(number);
        if (divisor == NIL)
            return number instanceof Double
                    ? Numbers.normalize(Numbers.exact(number).setScale(0, mode).toBigInteger())
                    : number;
        if (toDouble(divisor) == 0) throw LispError.signal("arith-error");
        if (divisor instanceof Double real && real.isInfinite() && Double.isFinite(dividend)) return 0L;
        return Numbers.normalize(
                Numbers.exact(number).divide(Numbers.exact(divisor), 0, mode).toBigInteger());
    }
    /** Return the float NUMBER rounded down, as a float. */
    @Defun
    static double ffloor(Object number) {
        return Math.floor(strictFloat(number));
    }
    /** Return the float NUMBER rounded up, as a float. */
    @Defun
    static double fceiling(Object number) {
        return Math.ceil(strictFloat(number));
    }
    /** Return the float NUMBER rounded to the nearest whole number, as a float. */
    @Defun
    static double fround(Object number) {
        return Math.rint(strictFloat(number));
    }
    /** Return the float NUMBER rounded toward zero, as a float. */
    @Defun
    static double ftruncate(Object number) {
        return strictFloat(number) < 0 ? fceiling(number) : ffloor(number);
    }
    /** Return t if the float NUMBER is a NaN. */
    @Defun
    static boolean isnan(Object number) {
        return Double.isNaN(strictFloat(number));
    }
    /** Return the float MAGNITUDE with the sign of the float SIGN. */
    @Defun
    static double copysign(Object magnitude, Object sign) {
        return Math.copySign(strictFloat(magnitude), strictFloat(sign));
    }
    /** Return a pair of NUMBER's significand, from 0.5 up to 1, and its exponent of two. */
    @Defun
    static Object frexp(double number) {
        int exponent = number == 0 || !Double.isFinite(number) ? 0 : toInt(logb(number)) + 1;
        return cons(Math.scalb(number, -exponent), exponent);
    }
    /** Return SIGNIFICAND times two to the power EXPONENT. */
    @Defun
    static double ldexp(double significand, int exponent) {
        return Math.scalb(significand, exponent);
    }
    /** Return the base 2 logarithm of NUMBER's magnitude, rounded down. */
    @Defun
    static Object logb(Object number) {
        double size = Math.abs(toDouble(number));
        if (size == 0) return Double.NEGATIVE_INFINITY;
        if (!(number instanceof Double)) return Numbers.big(number).abs().bitLength() - 1L;
        if (!Double.isFinite(size)) return size;
        return size < Double.MIN_NORMAL
                ? Math.getExponent(Math.scalb(size, Long.SIZE)) - (long) Long.SIZE
                : (long) Math.getExponent(size);
    }
    /** Return BASE to the power EXPONENT. It is an integer if both are and EXPONENT is not negative. */
    @Defun
    static Object expt(Object base, Object exponent) {
        if (!TypePredicates.integerp(base) || !TypePredicates.natnump(exponent))
            return toDouble(base) == 1 ? 1.0 : Math.pow(toDouble(base), toDouble(exponent));
        BigInteger factor = Numbers.big(base);
        BigInteger power = Numbers.big(exponent);
        int bits = factor.abs().bitLength() - 1;
        if (bits <= 0) return Numbers.normalize(factor.pow(power.signum() == 0 ? 0 : power.testBit(0) ? 1 : 2));
        if (bits * power.doubleValue() > Numbers.INTEGER_WIDTH) throw Numbers.overflow();
        return Numbers.normalize(factor.pow(power.intValue()));
    }
    /** Return the square root of NUMBER. */
    @Defun
    static double sqrt(double number) {
        return Math.sqrt(number);
    }
    /** Return e to the power NUMBER. */
    @Defun
    static double exp(double number) {
        return Math.exp(number);
    }
    /** Return the logarithm of NUMBER in BASE, or its natural logarithm. */
    @Defun
    static double log(double number, @Nullable Double base) {
        if (base == null) return Math.log(number);
        if (base == 10) return Math.log10(number);
        if (base == 2 && number == Math.scalb(1.0, Math.getExponent(number)) && Double.isFinite(number))
            return Math.getExponent(number);
        return Math.log(number) / Math.log(base);
    }
    /** Return the base 10 logarithm of NUMBER. */
    @Defun
    static double log10(double number) {
        return Math.log10(number);
    }
    /** Return the sine of ANGLE, in radians. */
    @Defun
    static double sin(double angle) {
        return Math.sin(angle);
    }
    /** Return the cosine of ANGLE, in radians. */
    @Defun
    static double cos(double angle) {
        return Math.cos(angle);
    }
    /** Return the tangent of ANGLE, in radians. */
    @Defun
    static double tan(double angle) {
        return Math.tan(angle);
    }
    /** Return the angle whose sine is NUMBER. */
    @Defun
    static double asin(double number) {
        return Math.abs(number) > 1 ? Double.NaN : Math.asin(number);
    }
    /** Return the angle whose cosine is NUMBER. */
    @Defun
    static double acos(double number) {
        return Math.abs(number) > 1 ? Double.NaN : Math.acos(number);
    }
    /** Return the angle whose tangent is Y, or with X the angle of the point (X, Y). */
    @Defun
    static double atan(double y, @Nullable Double x) {
        return x == null ? Math.atan(y) : Math.atan2(y, x);
    }

    /** Return the number at the start of STRING, after any blanks, or 0. BASE is from 2 to 16. */
    @Defun
    static Object stringToNumber(String string, @Opt(10) int base) {
        if (base < 2 || base > 16) throw LispError.argsOutOfRange(base);
        int start = 0;
        while (string.startsWith(" ", start) || string.startsWith("\t", start)) start++;
        NumberSyntax.Parsed parsed = NumberSyntax.parsePrefix(string.substring(start), base);
        return parsed == null ? (Object) 0L : parsed.number();
    }

    private static double strictFloat(Object number) {
        return as(Double.class, "floatp", number);
    }

    /** Return ANGLE, given in degrees, in radians. */
    @Defun
    static double degreesToRadians(double angle) {
        return Math.toRadians(angle);
    }

    /** Return ANGLE, given in radians, in degrees. */
    @Defun
    static double radiansToDegrees(double angle) {
        return Math.toDegrees(angle);
    }
}
