package stipple.app.braille.chart;

import java.util.List;

/** Maps values onto an axis, linearly or by their logarithms. */
final class Scale {
    private final Extent extent;
    private final boolean logarithmic;
    private final List<Tick> ticks;
    private final double start;
    private final double length;

    Scale(Extent extent, boolean logarithmic, List<Tick> ticks) {
        this.extent = extent;
        this.logarithmic = logarithmic;
        this.ticks = ticks;
        start = logarithmic ? Math.log10(extent.low()) : extent.low();
        length = (logarithmic ? Math.log10(extent.high()) : extent.high()) - start;
    }

    /** A scale that reaches past the values to round numbers, with at most about so many steps between its ticks. */
    static Scale around(Extent values, boolean logarithmic, int steps) {
        if (logarithmic) {
            Extent decades = new Extent(
                    Math.pow(10, Math.floor(Math.log10(values.low()))),
                    Math.pow(10, Math.ceil(Math.log10(values.high()))));
            if (decades.low() == decades.high()) decades = new Extent(decades.low() / 10, decades.high() * 10);
            return new Scale(decades, true, NumberTicks.logarithmic(decades, steps));
        }
        Extent wide = widened(values);
        double step = NumberTicks.roundStep((wide.high() - wide.low()) / Math.max(1, steps));
        Extent round = roundedOut(wide, step);
        return new Scale(round, false, NumberTicks.linear(round, step));
    }

    /** The extent, with room on either side if it is only one value. */
    static Extent widened(Extent values) {
        double size = Math.max(Math.abs(values.low()), Math.abs(values.high()));
        if (values.high() - values.low() > Math.max(size * 1e-14, 1e-300)) return values;
        double room = size < 1e-290 ? 1 : size / 10;
        return new Extent(values.low() - room, values.high() + room);
    }

    static Extent roundedOut(Extent values, double step) {
        return new Extent(
                NumberTicks.multiple(Math.floor(values.low() / step + NumberTicks.SLACK), step),
                NumberTicks.multiple(Math.ceil(values.high() / step - NumberTicks.SLACK), step));
    }

    Extent extent() {
        return extent;
    }

    List<Tick> ticks() {
        return ticks;
    }

    /** How far along the axis the value lies, from 0 to 1. A lone value lies in the middle. */
    double fraction(double value) {
        return length == 0 ? 0.5 : ((logarithmic ? Math.log10(value) : value) - start) / length;
    }

    /** The nearest of so many places, of which the first and last are the axis's ends. */
    int slot(double value, int count) {
        return Math.max(0, Math.min(count - 1, (int) (fraction(value) * (count - 1) + 0.5)));
    }
}
