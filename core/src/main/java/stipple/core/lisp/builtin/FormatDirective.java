package stipple.core.lisp.builtin;

import java.math.BigInteger;
import java.util.Locale;
import stipple.core.lisp.syntax.NumberSyntax;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** One %-specification of a format string, which runs up to the index {@code end}. Absent numbers are -1. */
record FormatDirective(int field, String flags, int width, int precision, int conversion, int end) {
    /** The start is the index after the percent sign. */
    static FormatDirective parse(LispString format, int start) {
        int at = start;
        int field = -1;
        int digitsEnd = skip(format, at, "0123456789");
        if (digitsEnd > at && digitsEnd < format.length() && format.get(digitsEnd) == '$') {
            field = number(format, at, digitsEnd);
            at = digitsEnd + 1;
        }
        int flagsEnd = skip(format, at, "-+ #0");
        String flags = flagsEnd == at ? "" : format.substring(at, flagsEnd).toString();
        at = skip(format, flagsEnd, "0123456789");
        int width = number(format, flagsEnd, at);
        int precision = -1;
        if (at < format.length() && format.get(at) == '.') {
            digitsEnd = skip(format, at + 1, "0123456789");
            precision = number(format, at + 1, digitsEnd);
            at = digitsEnd;
        }
        if (at == format.length()) throw LispError.error("Format string ends in middle of format specifier");
        return new FormatDirective(field, flags, width, precision, format.charAt(at), at + 1);
    }

    private static int skip(LispString format, int from, String allowed) {
        int at = from;
        while (at < format.length() && allowed.indexOf(format.get(at)) >= 0) at++;
        return at;
    }

    private static int number(LispString format, int from, int to) {
        int number = 0;
        for (int i = from; i < to; i++) number = LispString.checkLength(number * 10L + format.get(i) - '0');
        return number;
    }

    static LispError mismatch() {
        return LispError.error("Format specifier doesn’t match argument type");
    }

    boolean has(char flag) {
        return flags.indexOf(flag) >= 0;
    }
    /** The number with its sign and any zeros that fill the width. */
    String formatNumber(Object value) {
        if (!(value instanceof Number number)) throw mismatch();
        if (value instanceof Long && conversion == 'd' && flags.isEmpty() && precision < 0) return value.toString();
        boolean asFloat = "efg".indexOf(conversion) >= 0;
        double real = number.doubleValue();
        if (!Double.isFinite(real) && (asFloat || (value instanceof Double && conversion == 'd')))
            return sign(NumberSyntax.isNegative(real)) + (Double.isNaN(real) ? "nan" : "inf");
        if (asFloat) return zeroFilled(sign(NumberSyntax.isNegative(real)), floatDigits(Math.abs(real)));
        BigInteger integer = value instanceof Double ? Numbers.exact(value).toBigInteger() : Numbers.big(value);
        String digits =
                integer.abs().toString(conversion == 'o' ? 8 : conversion == 'x' || conversion == 'X' ? 16 : 10);
        if (precision == 0 && integer.signum() == 0 && value instanceof Long) digits = "";
        digits = "0".repeat(Math.max(0, precision - digits.length())) + digits;
        String prefix = sign(integer.signum() < 0);
        if (has('#') && conversion == 'o' && !digits.startsWith("0")) prefix += "0";
        if (has('#') && (conversion == 'x' || conversion == 'X') && integer.signum() != 0) prefix += "0x";
        String text = precision < 0 ? zeroFilled(prefix, digits) : prefix + digits;
        return conversion == 'X' ? text.toUpperCase(Locale.ROOT) : text;
    }

    private String floatDigits(double size) {
        int places = precision < 0 ? 6 : precision;
        String digits = switch (conversion) {
            case 'f' -> NumberSyntax.fixed(size, places);
            case 'e' -> NumberSyntax.scientific(size, places);
            default -> NumberSyntax.general(size, Math.max(1, places), has('#'));
        };
        if (!has('#') || digits.contains(".")) return digits;
        return digits.contains("e") ? digits.replace("e", ".e") : digits + ".";
    }

    private String sign(boolean negative) {
        return negative ? "-" : has('+') ? "+" : has(' ') ? " " : "";
    }

    private String zeroFilled(String prefix, String digits) {
        int zeros = has('0') && !has('-') ? Math.max(0, width - prefix.length() - digits.length()) : 0;
        return prefix + "0".repeat(zeros) + digits;
    }
}
