package stipple.app.braille.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Round numbers, and how they are written. */
public final class NumberTicks {
    /** Forgives the error of a division that should have come out whole. */
    static final double SLACK = 1e-9;

    private static final String PREFIXES = "kMGTPE";
    /** Ticks are written with k, M or G if the greatest is this large. */
    private static final double LONG_NUMBER = 1e5;

    private NumberTicks() {}

    /** The value with no more digits than tell it from one that is so far away. */
    public static double rounded(double value, double precision) {
        if (!(precision > 0) || Double.isInfinite(precision)) return value;
        double step = Math.pow(10, Math.floor(Math.log10(precision)));
        return multiple(Math.rint(value / step), step);
    }

    /** Out to 1, 2 or 5 times a power of ten; or to the powers themselves, if there are many between. */
    static Extent roundedOutByLogarithm(Extent values) {
        if (values.high() / values.low() > 1000)
            return Scale.ofDecades(values, 1).extent();
        if (values.high() / values.low() < 3) return values;
        return new Extent(1 / roundStep(1 / values.low()), roundStep(values.high()));
    }

    /** The least of 1, 2 and 5 times a power of ten that is no less than the length. */
    static double roundStep(double length) {
        double power = Math.pow(10, Math.floor(Math.log10(length)));
        for (int factor : new int[] {1, 2, 5}) if (factor * power >= length * (1 - SLACK)) return factor * power;
        return 10 * power;
    }

    static double nextStep(double step) {
        return roundStep(1.5 * step);
    }

    /** So many steps, without the noise of binary fractions: three tenths are 0.3. */
    static double multiple(double count, double step) {
        return exact(step).multiply(BigDecimal.valueOf(count)).doubleValue();
    }

    /** The multiples of the step within the extent, all with the same number of decimals. */
    static List<Tick> linear(Extent extent, double step) {
        List<Tick> ticks = new ArrayList<>();
        long last = (long) Math.floor(extent.high() / step + SLACK);
        for (long count = (long) Math.ceil(extent.low() / step - SLACK); count <= last; count++) {
            BigDecimal value = exact(step).multiply(BigDecimal.valueOf(count));
            String label = step >= 1e9 || step < 1e-6 ? scientific(value) : value.toPlainString();
            boolean prefixed = step >= 100 && extent.magnitude() >= LONG_NUMBER && step >= extent.magnitude() / 2000;
            ticks.add(new Tick(value.doubleValue(), prefixed ? prefixed(value) : label));
        }
        return ticks;
    }

    /** Powers of ten, and 2 and 5 times them if there is room; at most about so many. */
    static List<Tick> logarithmic(Extent extent, int most) {
        int first = (int) Math.floor(Math.log10(extent.low()));
        int last = (int) Math.ceil(Math.log10(extent.high()));
        double decades = Math.log10(extent.high()) - Math.log10(extent.low());
        int stride = Math.max(1, (int) Math.ceil(decades / most));
        int[] factors = decades <= 2 && 3 * decades <= most ? new int[] {1, 2, 5} : new int[] {1};
        List<Tick> ticks = new ArrayList<>();
        for (int exponent = first; exponent <= last; exponent += stride) {
            for (int factor : factors) {
                double value = BigDecimal.valueOf(factor, -exponent).doubleValue();
                if (value >= extent.low() * (1 - SLACK) && value <= extent.high() * (1 + SLACK))
                    ticks.add(new Tick(
                            value,
                            extent.high() >= LONG_NUMBER && value >= 1
                                    ? prefixed(BigDecimal.valueOf(value))
                                    : text(value)));
            }
        }
        return ticks;
    }

    /** A value in at most ten significant digits. */
    static String text(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
        return Math.abs(value) >= 1e10 || Math.abs(value) < 1e-6 ? scientific(rounded) : rounded.toPlainString();
    }

    /** Such as 1.5G. */
    private static String prefixed(BigDecimal value) {
        int thousands = value.signum() == 0 ? 0 : (value.precision() - value.scale() - 1) / 3;
        if (thousands > PREFIXES.length()) return scientific(value);
        String digits =
                value.scaleByPowerOfTen(-3 * thousands).stripTrailingZeros().toPlainString();
        return thousands == 0 ? digits : digits + PREFIXES.charAt(thousands - 1);
    }

    private static BigDecimal exact(double step) {
        return new BigDecimal(step, new MathContext(3)).stripTrailingZeros();
    }

    private static String scientific(BigDecimal value) {
        if (value.signum() == 0) return "0";
        int exponent = value.precision() - value.scale() - 1;
        return value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
