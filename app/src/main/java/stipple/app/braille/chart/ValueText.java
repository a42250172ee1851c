package stipple.app.braille.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import stipple.app.braille.chart.data.Unit;

/** How values are written, in their units. */
final class ValueText {
    private static final String SIZES = "KMGTPE";
    private static final int KIBI = 1024;

    private ValueText() {}

    /** Beside a bar, where a size is written as du -h does. */
    static String brief(double value, Unit unit) {
        int power = sizePower(Math.abs(value), unit);
        if (power == 0) return exact(value, unit);
        BigDecimal size = new BigDecimal(value / Math.pow(KIBI, power), new MathContext(3));
        return size.stripTrailingZeros().toPlainString() + SIZES.charAt(power - 1);
    }

    static String exact(double value, Unit unit) {
        if (Double.isNaN(value)) return "none";
        if (isTime(unit)) return TimeTicks.at(value, unit == Unit.TIME_OF_DAY).label();
        return NumberTicks.text(value) + (sizePower(Math.abs(value), unit) > 0 ? " (" + brief(value, unit) + ")" : "");
    }

    /** For a figure that was computed, such as a mean. */
    static String rounded(double value, Unit unit) {
        return brief(isTime(unit) ? value : NumberTicks.rounded(value, Math.min(1, Math.abs(value) / 1e4)), unit);
    }

    static boolean isTime(Unit unit) {
        return unit == Unit.DATE || unit == Unit.TIME_OF_DAY;
    }

    /** Makes a linear scale, which for sizes is round in K, M or G of 1024. */
    static Scale inUnit(Extent values, Unit unit, Function<Extent, Scale> make) {
        int power = sizePower(values.magnitude(), unit);
        if (power == 0) return make.apply(values);
        double size = sizeUnit(values, unit);
        Scale small = make.apply(values.times(1 / size));
        List<Tick> ticks = new ArrayList<>();
        for (Tick tick : small.ticks())
            ticks.add(new Tick(tick.value() * size, tick.value() == 0 ? "0" : tick.label() + SIZES.charAt(power - 1)));
        return new Scale(small.extent().times(size), false, ticks);
    }

    /** What {@link #inUnit} divides these values by. */
    static double sizeUnit(Extent values, Unit unit) {
        return Math.pow(KIBI, sizePower(values.magnitude(), unit));
    }

    private static int sizePower(double magnitude, Unit unit) {
        int power = 0;
        while (unit == Unit.BYTES && power < SIZES.length() && magnitude >= Math.pow(KIBI, power + 1)) power++;
        return power;
    }
}
