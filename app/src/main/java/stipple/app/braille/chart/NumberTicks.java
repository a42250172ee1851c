package stipple.app.braille.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Round numbers, and how they are written. */
final class NumberTicks {
    /** Forgives the error of a division that should have come out whole. */
    static final double SLACK = 1e-9;

    private NumberTicks() {}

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
            ticks.add(new Tick(
                    value.doubleValue(), step >= 1e9 || step < 1e-6 ? scientific(value) : value.toPlainString()));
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
                    ticks.add(new Tick(value, text(value)));
            }
        }
        return ticks;
    }

    /** A value in at most ten significant digits. */
    static String text(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
        return Math.abs(value) >= 1e10 || Math.abs(value) < 1e-6 ? scientific(rounded) : rounded.toPlainString();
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
