package stipple.app.braille.chart;

import java.util.List;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.Doubles;

/** Counts values in bins of one width. A bin holds its lower edge, and the last one its upper edge too. */
final class Histogram {
    /** Room for the counts beside the plot, when the number of bins is chosen. */
    private static final int MARGIN = 9;

    private final List<Series> series;
    private final boolean logarithmic;
    private final Scale range;
    private final int bins;
    private boolean integers = true;

    private Histogram(Dataset data, ChartOptions options) {
        series = data.series();
        logarithmic = options.logX();
        for (Series each : series) integers &= each.values().areIntegers();
        Extent values = Scale.widened(Extent.of(series));
        int room = Math.max(1, (options.size().columns() - MARGIN) / series.size());
        int wanted = Math.min(Math.max(1, room / 2), Math.max(5, (int) Math.ceil(2 * Math.cbrt(data.rowCount()))));
        if (options.bins() > 0 || logarithmic) {
            bins = options.bins() > 0 ? options.bins() : wanted;
            range = new Scale(values, logarithmic, List.of());
            return;
        }
        double step = NumberTicks.roundStep((values.high() - values.low()) / wanted);

        // Whole numbers need whole bins, and the greatest must not share the last bin with its neighbour.
        if (integers) step = Math.max(1, step);
        Extent round =
                Scale.roundedOut(integers && step <= 2 ? new Extent(values.low(), values.high() + 1) : values, step);
        bins = Math.max(1, (int) Math.round((round.high() - round.low()) / step));
        range = new Scale(round, false, List.of());
    }

    static Picture draw(Dataset data, ChartOptions options) {
        return new Histogram(data, options)
                .draw(
                        new ChartFrame(options.size(), options.title(), data.series(), "count", data.valueLabel()),
                        options.logY());
    }

    private Picture draw(ChartFrame frame, boolean logarithmicCounts) {
        int[][] counts = new int[series.size()][];
        int most = 1;
        for (int i = 0; i < counts.length; i++) {
            counts[i] = count(series.get(i).values());
            for (int count : counts[i]) most = Math.max(most, count);
        }
        ColumnChart chart = new ColumnChart(frame, new Extent(1, most), logarithmicCounts, true);
        int pitch = frame.columns() / bins;
        int width = pitch / series.size();
        if (width == 0)
            throw new ChartException(
                    bins + " bins do not fit; at this size there is room for " + frame.columns() / series.size());
        for (int bin = 0; bin < bins; bin++) {
            for (int i = 0; i < counts.length; i++)
                if (counts[i][bin] > 0)
                    chart.drawColumn(
                            bin * pitch + i * width,
                            width > 3 && counts.length == 1 ? width - 1 : width,
                            counts[i][bin],
                            Ink.ofSeries(i));
        }
        int columns = bins * pitch;
        for (Tick tick : XScales.ofNumbers(range.extent(), logarithmic, integers, columns)
                .ticks()) {
            double fraction = range.fraction(tick.value());
            if (fraction < -NumberTicks.SLACK || fraction > 1 + NumberTicks.SLACK) continue;
            frame.labelX(
                    Math.max(-1, Math.min(frame.columns(), (int) Math.round(fraction * columns)) - 1), tick.label());
        }
        return frame.picture();
    }

    private int[] count(Doubles values) {
        int[] counts = new int[bins];
        for (int row = 0; row < values.size(); row++) {
            double value = values.get(row);
            if (!Double.isNaN(value))
                counts[Math.max(0, Math.min(bins - 1, (int) (range.fraction(value) * bins + NumberTicks.SLACK)))]++;
        }
        return counts;
    }
}
