package stipple.app.desk.calc.notation;

import static stipple.app.desk.calc.value.Exprs.denominatorOf;
import static stipple.app.desk.calc.value.Exprs.numeratorOf;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;

/** Writes real numbers in the current radix and formats. */
final class NumberPrinter {
    private static final int LOWEST_PLAIN_EXPONENT = -2;
    private static final int QUICK_BITS = 50_000;
    private static final int LONGEST_FIXED = 1000;
    private static final int LAST_RADIX_WITHOUT_E = 14;

    private final Modes modes;
    private final int radix;
    private final Runnable poll;

    NumberPrinter(Modes modes, Runnable poll) {
        this.poll = poll;
        this.modes = modes;
        this.radix = modes.get(Modes.RADIX);
    }

    String print(Real x) {
        int size = Math.abs(modes.get(Modes.WORD_SIZE));
        if (modes.get(Modes.TWOS_COMPLEMENT)
                && x instanceof Int word
                && word.value().bitLength() < size) {
            return radix + "##" + grouped(padded(digits(word.value().mod(BigInteger.ONE.shiftLeft(size)))));
        }
        return (x.signum() < 0 ? "-" : "") + (radix == 10 ? "" : radix + "#") + magnitude(Reals.abs(x));
    }

    private String magnitude(Real x) {
        if (x instanceof Flt real) return radix == 10 ? decimal(real.value()) : inRadix(real.value());
        Modes.FractionFormat format = modes.get(Modes.FRACTION_FORMAT);
        BigInteger above = numeratorOf(x);
        BigInteger below = denominatorOf(x);
        BigInteger wanted = BigInteger.valueOf(format.denominator());
        if (wanted.signum() > 0 && wanted.mod(below).signum() == 0) {
            above = above.multiply(wanted.divide(below));
            below = wanted;
        } else if (x instanceof Int) {
            return grouped(modes.get(Modes.LEADING_ZEROS) ? padded(digits(above)) : digits(above));
        }
        String marks = format.separator();
        String rest = marks.substring(marks.length() - 1) + grouped(digits(below));
        if (marks.length() == 1 || above.compareTo(below) < 0) return grouped(digits(above)) + rest;
        return grouped(digits(above.divide(below))) + marks.charAt(0) + grouped(digits(above.mod(below))) + rest;
    }

    /** A long number is written by halves, so that C-g is heard. */
    private String digits(BigInteger n) {
        if (n.bitLength() > QUICK_BITS) {
            poll.run();
            int half = (int) (n.bitLength() * Math.log(2) / Math.log(radix) / 2);
            BigInteger[] halves = n.divideAndRemainder(BigInteger.valueOf(radix).pow(half));
            String low = digits(halves[1]);
            return digits(halves[0]) + "0".repeat(half - low.length()) + low;
        }
        return n.toString(radix).toUpperCase(Locale.ROOT);
    }

    private String padded(String digits) {
        int width = digits(BigInteger.ONE
                        .shiftLeft(Math.abs(modes.get(Modes.WORD_SIZE)))
                        .subtract(BigInteger.ONE))
                .length();
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    private String decimal(BigDecimal value) {
        Modes.FloatFormat format = modes.get(Modes.FLOAT_FORMAT);
        int figures = format.digits();
        if (format.style() == Modes.Style.FIX) {
            int places = Math.abs(figures);
            int exponent = Reals.exponent(value);
            if (value.signum() == 0 || (exponent < LONGEST_FIXED && (figures < 0 || exponent >= -places))) {
                BigDecimal shown = exponent < -places - 1 ? BigDecimal.ZERO : value;
                String all = shown.setScale(places, RoundingMode.HALF_UP)
                        .unscaledValue()
                        .toString();
                return pointed(all, all.length() - places);
            }
        }
        if (figures < 0) figures = Math.max(1, figures + modes.precision());
        if (figures == 0 && format.style() == Modes.Style.FIX) figures = 1;
        BigDecimal shown = figures > 0 ? value.round(new MathContext(figures, RoundingMode.HALF_UP)) : value;
        return styled(shown.unscaledValue().toString(), Reals.exponent(shown), modes.precision());
    }

    private String inRadix(BigDecimal value) {
        if (value.signum() == 0) return pointed("0", 1);
        int wanted = modes.get(Modes.FLOAT_FORMAT).digits();
        int most = Math.max(1, (int) Math.round((modes.precision() - 0.5) / Math.log10(radix)));
        MathContext wide = new MathContext(modes.precision() + 20);
        BigDecimal base = BigDecimal.valueOf(radix);
        int exponent = (int) Math.floor(Reals.exponent(value) / Math.log10(radix)) - 1;
        while (base.pow(exponent + 1, wide).compareTo(value) <= 0) exponent++;
        boolean fixed = modes.get(Modes.FLOAT_FORMAT).style() == Modes.Style.FIX
                && exponent < LONGEST_FIXED
                && exponent >= -Math.abs(wanted);
        int figures = fixed ? exponent + 1 + Math.abs(wanted) : wanted > 0 ? wanted : Math.max(1, most + wanted);
        String all = digits(value.multiply(base.pow(figures - 1 - exponent, wide))
                .setScale(0, RoundingMode.HALF_UP)
                .toBigInteger());
        exponent += all.length() - figures;
        return fixed ? pointed(all, exponent + 1) : styled(all.replaceFirst("(?<=.)0+$", ""), exponent, most);
    }

    private String styled(String digits, int exponent, int longestPlain) {
        Modes.Style style = modes.get(Modes.FLOAT_FORMAT).style();
        boolean plain = style == Modes.Style.FLOAT || style == Modes.Style.FIX;
        if (plain && exponent >= LOWEST_PLAIN_EXPONENT && exponent < longestPlain) return pointed(digits, exponent + 1);
        int before = style == Modes.Style.ENG ? Math.floorMod(exponent, 3) + 1 : 1;
        int power = exponent + 1 - before;
        if (radix > LAST_RADIX_WITHOUT_E) return pointed(digits, before) + "*" + radix + ".^" + power;
        boolean bare = digits.length() <= before && radix == 10;
        return (bare ? digits + "0".repeat(before - digits.length()) : pointed(digits, before)) + "e" + power;
    }

    /** The digits, with the point after so many of them. */
    private String pointed(String digits, int before) {
        String all = "0".repeat(Math.max(0, 1 - before)) + digits + "0".repeat(Math.max(0, before - digits.length()));
        int point = Math.max(1, before);
        String after = all.substring(point);
        return grouped(all.substring(0, point))
                + modes.get(Modes.POINT_CHAR)
                + (modes.get(Modes.GROUP_DIGITS) < 0 ? grouped(after, 0) : after);
    }

    private String grouped(String digits) {
        return grouped(digits, digits.length());
    }

    private String grouped(String digits, int point) {
        int size = Math.abs(modes.get(Modes.GROUP_DIGITS));
        if (size == 0) return digits;
        if (size == 1) size = radix == 2 || radix == 16 ? 4 : 3;
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < digits.length(); i++) {
            if (i > 0 && (point - i) % size == 0) out.append(modes.get(Modes.GROUP_CHAR));
            out.append(digits.charAt(i));
        }
        return out.toString();
    }
}
