package stipple.core.lisp.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/** Numbers as text, in both directions. */
public final class NumberSyntax {
    private static final int SAFE_LONG_DIGITS = 12;
    private static final int USUAL_PRECISION = 15;
    /** Reading an integer takes quadratic time, and cannot be quit. */
    private static final int MAX_INTEGER_DIGITS = 200_000;
    /** A float's exact value has no more decimals than this; the rest are zeros. */
    private static final int EXACT_DECIMALS = 1100;

    private NumberSyntax() {}
    /** A number, and the index after its text. */
    public record Parsed(Object number, int end) {}
    /** The longest number at the start of the text, or null. Only base 10 has floats. */
    public static @Nullable Parsed parsePrefix(String text, int radix) {
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int integerEnd = skipDigits(text, start, radix);
        boolean hasInteger = integerEnd > start;
        int end = integerEnd;
        if (radix == 10) {
            boolean hasFraction = false;
            if (text.startsWith(".", end)) {
                end = skipDigits(text, end + 1, 10);
                hasFraction = end > integerEnd + 1;
            }
            if (!hasInteger && !hasFraction) return null;
            if (text.startsWith("e+INF", end))
                return new Parsed(text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY, end + 5);
            if (text.startsWith("e+NaN", end))
                return new Parsed(Math.copySign(Double.NaN, text.startsWith("-") ? -1 : 1), end + 5);
            int floatEnd = skipExponent(text, end);
            if (hasFraction || floatEnd > end)
                return new Parsed(Double.parseDouble(text.substring(0, floatEnd)), floatEnd);
        }
        if (!hasInteger) return null;
        if (integerEnd <= SAFE_LONG_DIGITS) return new Parsed(Long.parseLong(text, 0, integerEnd, radix), end);
        if (integerEnd - start > MAX_INTEGER_DIGITS) throw LispError.signal("overflow-error");
        BigInteger big = new BigInteger(text.substring(0, integerEnd), radix);
        return new Parsed(big.bitLength() < Long.SIZE ? (Object) big.longValue() : big, end);
    }
    /** The number that the whole text spells, or null. */
    public static @Nullable Object parse(String text, int radix) {
        Parsed parsed = parsePrefix(text, radix);
        return parsed != null && parsed.end == text.length() ? parsed.number : null;
    }

    private static int skipDigits(String text, int from, int radix) {
        int at = from;
        while (at < text.length() && text.charAt(at) < 0x80 && Character.digit(text.charAt(at), radix) >= 0) at++;
        return at;
    }

    private static int skipExponent(String text, int from) {
        if (!text.startsWith("e", from) && !text.startsWith("E", from)) return from;
        int digits = text.startsWith("-", from + 1) || text.startsWith("+", from + 1) ? from + 2 : from + 1;
        int end = skipDigits(text, digits, 10);
        return end > digits ? end : from;
    }

    public static boolean isNegative(double value) {
        return Double.doubleToRawLongBits(value) < 0;
    }
    /** The shortest text that reads back as this float. */
    public static String print(double value) {
        String sign = isNegative(value) ? "-" : "";
        if (!Double.isFinite(value)) return sign + (Double.isNaN(value) ? "0.0e+NaN" : "1.0e+INF");
        double size = Math.abs(value);
        int precision = size < Double.MIN_NORMAL ? 1 : USUAL_PRECISION;
        String text = general(size, precision, false);
        while (Double.parseDouble(text) != size) text = general(size, ++precision, false);
        return sign + text + (text.contains(".") || text.contains("e") ? "" : ".0");
    }
    /** C's %f, for a finite number that is not negative. */
    public static String fixed(double size, int decimals) {
        return withDecimals(new BigDecimal(size), decimals);
    }
    /** C's %e. */
    public static String scientific(double size, int decimals) {
        BigDecimal rounded = round(size, decimals + 1);
        int exponent = exponent(rounded);
        return withDecimals(rounded.movePointLeft(exponent), decimals) + exponentSuffix(exponent);
    }
    /** C's %g. */
    public static String general(double size, int precision, boolean keepsZeros) {
        BigDecimal rounded = round(size, precision);
        int exponent = exponent(rounded);
        boolean scientific = exponent < -4 || exponent >= precision;
        if (keepsZeros) return scientific ? scientific(size, precision - 1) : fixed(size, precision - 1 - exponent);
        if (!scientific) return rounded.stripTrailingZeros().toPlainString();
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + exponentSuffix(exponent);
    }

    private static String withDecimals(BigDecimal number, int decimals) {
        int exact = Math.min(decimals, EXACT_DECIMALS);
        return number.setScale(exact, RoundingMode.HALF_EVEN).toPlainString() + "0".repeat(decimals - exact);
    }

    private static BigDecimal round(double size, int precision) {
        return new BigDecimal(size).round(new MathContext(precision, RoundingMode.HALF_EVEN));
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    private static String exponentSuffix(int exponent) {
        return (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    }
}
