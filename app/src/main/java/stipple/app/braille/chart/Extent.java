package stipple.app.braille.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.Doubles;

/** The least and the greatest of some values. */
public record Extent(double low, double high) {
    /** The extent of no values. */
    public static final Extent EMPTY = new Extent(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** The extent of the values whose positions are within the limits. */
    static Extent where(@Nullable Doubles positions, Limits limits, Doubles values) {
        if (!limits.isSet()) return of(values);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int row = 0, count = values.size(); row < count; row++) {
            double value = values.get(row);
            if (!(value < low || value > high) || limits.excludes(Envelope.position(positions, row))) continue;
            if (value < low) low = value;
            if (value > high) high = value;
        }
        return new Extent(low, high);
    }

    static Extent of(Doubles values) {
        return new Extent(values.low(), values.high());
    }

    static Extent of(Doubles values, int from, int to) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double value = values.get(i);
            if (value < low) low = value;
            if (value > high) high = value;
        }
        return new Extent(low, high);
    }

    static Extent of(List<Series> series) {
        Extent all = of(series.get(0).values());
        for (Series each : series) all = all.union(of(each.values()));
        return all;
    }

    /** Signals an error unless there are values that can be plotted. */
    void check() {
        if (low > high) throw new ChartException("No data to plot: the cells are empty");
        if (Math.max(-low, high) > 1e300) throw new ChartException("A value is too large to plot: the limit is 1e300");
    }

    public double length() {
        return high - low;
    }

    public boolean contains(double value) {
        return value >= low && value <= high;
    }

    /** How far the farther end is from zero. */
    double magnitude() {
        return Math.max(Math.abs(low), Math.abs(high));
    }

    Extent times(double factor) {
        return new Extent(low * factor, high * factor);
    }

    Extent orElse(Extent other) {
        return low > high ? other : this;
    }

    Extent union(Extent other) {
        return new Extent(Math.min(low, other.low), Math.max(high, other.high));
    }
}
