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

    /** A logarithmic scale that reaches past the values to powers of ten, with at most about so many steps. */
    static Scale ofDecades(Extent values, int steps) {
        Extent decades = new Extent(
                Math.pow(10, Math.floor(Math.log10(values.low()))), Math.pow(10, Math.ceil(Math.log10(values.high()))));
        if (decades.low() == decades.high()) decades = new Extent(decades.low() / 10, decades.high() * 10);
        return new Scale(decades, true, NumberTicks.logarithmic(decades, steps));
    }

    /** Whether the extent is too short to be spread along an axis. */
    static boolean isPoint(Extent values) {
        return !(values.length() > Math.max(values.magnitude() * 1e-14, 1e-300));
    }

    /** The extent, with room on either side if it is only one value. */
    static Extent widened(Extent values) {
        if (!isPoint(values)) return values;
        double size = values.magnitude();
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

    boolean isLogarithmic() {
        return logarithmic;
    }

    /** As {@link #fraction} times the last place, in a form that is quick enough for each of a million rows. */
    record Spread(boolean logarithmic, double start, double factor, double offset) {
        double of(double value) {
            return ((logarithmic ? Math.log10(value) : value) - start) * factor + offset;
        }
    }

    Spread over(int last) {
        return length == 0
                ? new Spread(logarithmic, start, 0, last / 2.0)
                : new Spread(logarithmic, start, last / length, 0);
    }

    /** The value that lies so far along the axis. */
    double value(double fraction) {
        return logarithmic ? Math.pow(10, start + fraction * length) : start + fraction * length;
    }

    /** As {@link #slot}, but -1 or the count for a value that is off the axis. */
    int slotOrBeyond(double value, int count) {
        double place = fraction(value) * Math.max(1, count - 1) + 0.5;
        return place < 0 ? -1 : place >= Math.max(2, count) ? count : Math.min(count - 1, (int) place);
    }

    List<Tick> ticks() {
        return ticks;
    }

    /** How far along the axis the value lies, from 0 to 1. A lone value lies in the middle. */
    double fraction(double value) {
        return length == 0
                ? (Double.isNaN(value) ? value : 0.5)
                : ((logarithmic ? Math.log10(value) : value) - start) / length;
    }

    /** The nearest of so many places, of which the first and last are the axis's ends. */
    int slot(double value, int count) {
        return Math.max(0, Math.min(count - 1, (int) (fraction(value) * (count - 1) + 0.5)));
    }
}
