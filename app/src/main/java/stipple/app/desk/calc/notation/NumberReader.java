package stipple.app.desk.calc.notation;

import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.ratio;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Hms;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Reads one number: an integer, fraction or float in any radix, or hours, minutes and seconds. */
final class NumberReader {
    private static final String DECIMAL = "(?:\\d+(?:\\.(?!\\.)\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?";
    private static final Pattern HMS = Pattern.compile("(?=\\d+(?:@|'|[ho]\\d+['m])|" + DECIMAL
            + "\")(?:(\\d+)[@ho](?: *(?=[\\d.]+['\"ms]))?)?(?:(\\d+)['m](?: *(?=[\\d.]+[\"s]))?)?(?:(" + DECIMAL
            + ")[\"s])?");
    private static final Pattern RADIX = Pattern.compile(
            "(\\d{1,2})(##?)([0-9a-zA-Z]+(?::[0-9a-zA-Z]+){0,2}|(?=\\.))(\\.(?!\\.)[0-9a-zA-Z]*(?:(?<=[eE])[-+]\\d+)?)?");
    private static final Pattern FRACTION = Pattern.compile("\\d+(?::\\d+){1,2}");
    private static final Pattern PLAIN = Pattern.compile(DECIMAL);
    private static final int LAST_RADIX_WITHOUT_E = 14;

    private final String text;
    private final Modes modes;
    private final Reals reals;
    private int end;

    NumberReader(String text, Modes modes) {
        this.text = text;
        this.modes = modes;
        this.reals = new Reals(modes.precision(), true);
    }

    /** Where the number that was read last ends. */
    int end() {
        return end;
    }

    Expr read(int start) {
        end = start;
        try {
            Matcher found = match(HMS, start);
            if (found != null) return hms(found);
            found = match(RADIX, start);
            if (found != null) return inRadix(found);
            found = match(FRACTION, start);
            if (found != null) return rational(found.group(), 10);
            found = match(PLAIN, start);
            if (found == null) throw new SyntaxError(start, "Expected a number");
            return decimal(found.group());
        } catch (NumberFormatException | ArithmeticException | Refusal e) {
            throw new SyntaxError(end, "Bad format");
        }
    }

    private @Nullable Matcher match(Pattern pattern, int start) {
        Matcher matcher = pattern.matcher(text).region(start, text.length());
        if (!matcher.lookingAt() || matcher.end() == start) return null;
        end = matcher.end();
        if (end - start > Limits.INTEGER_DIGITS) throw new SyntaxError(start, "Number too large");
        return matcher;
    }

    private Real decimal(String digits) {
        return digits.chars().allMatch(Character::isDigit)
                ? new Int(whole(digits, 10))
                : reals.rounded(new BigDecimal(digits));
    }

    /** Reads a long run by halves, since the library's own way takes quadratic time. */
    private static BigInteger whole(String digits, int radix) {
        if (digits.length() < 2000) return new BigInteger(digits, radix);
        int half = digits.length() / 2;
        return whole(digits.substring(0, half), radix)
                .multiply(BigInteger.valueOf(radix).pow(digits.length() - half))
                .add(whole(digits.substring(half), radix));
    }

    private Expr hms(Matcher found) {
        IntFunction<Real> part = group -> found.group(group) == null ? ZERO : decimal(found.group(group));
        return Hms.of(part.apply(1), part.apply(2), part.apply(3));
    }

    private static Real rational(String digits, int radix) {
        List<BigInteger> parts = Arrays.stream(digits.split(":", -1))
                .map(part -> whole(part, radix))
                .toList();
        if (parts.size() == 1) return new Int(parts.get(0));
        if (parts.size() == 2) return ratio(parts.get(0), parts.get(1));
        return ratio(parts.get(0).multiply(parts.get(2)).add(parts.get(1)), parts.get(2));
    }

    private Real inRadix(Matcher found) {
        int radix = Integer.parseInt(found.group(1));
        if (found.group(4) != null)
            return floatInRadix(found.group(3), found.group(4).substring(1), radix);
        Real value = rational(found.group(3), radix);
        int size = Math.abs(modes.get(Modes.WORD_SIZE));
        if (found.group(2).length() == 2
                && value instanceof Int word
                && word.value().bitLength() == size) {
            return new Int(word.value().subtract(BigInteger.ONE.shiftLeft(size)));
        }
        return value;
    }

    private Real floatInRadix(String before, String after, int radix) {
        int mark =
                radix <= LAST_RADIX_WITHOUT_E ? after.toLowerCase(Locale.ROOT).indexOf('e') : -1;
        String places = mark < 0 ? after : after.substring(0, mark);
        int power = (mark < 0 ? 0 : Integer.parseInt(after.substring(mark + 1))) - places.length();
        BigDecimal scale = BigDecimal.valueOf(radix).pow(power, new MathContext(modes.precision() + 10));
        return reals.rounded(new BigDecimal(whole(before + places, radix)).multiply(scale));
    }
}
