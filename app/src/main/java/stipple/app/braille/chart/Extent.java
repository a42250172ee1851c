package stipple.app.braille.chart;

import java.util.List;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.Doubles;

/** The least and the greatest of some values. */
record Extent(double low, double high) {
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

    Extent union(Extent other) {
        return new Extent(Math.min(low, other.low), Math.max(high, other.high));
    }
}
