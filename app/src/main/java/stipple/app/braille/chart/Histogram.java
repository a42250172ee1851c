package stipple.app.braille.chart;

import java.util.List;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.Unit;

/** Counts values in bins of one width. A bin holds its lower edge, and the last one its upper edge too. */
final class Histogram {
    /** Room for the counts beside the plot, when the number of bins is chosen. */
    private static final int MARGIN = 9;

    private final ChartInput input;
    private final List<Integer> shown;
    private final boolean logarithmic;
    private final Scale range;
    private final int bins;
    private boolean integers = true;

    private Histogram(ChartInput input) {
        this.input = input;
        shown = input.shown();
        logarithmic = input.options().logX();
        for (Series each : input.data().series()) integers &= each.values().areIntegers();
        Limits limits = input.view().x();
        Extent values = Scale.widened(limits.applyTo(Extent.of(input.data().series())));
        int room = Math.max(1, (input.size().columns() - MARGIN) / Math.max(1, shown.size()));
        int wanted = Math.min(Math.max(1, room / 2), Math.max(5, (int)
                Math.ceil(2 * Math.cbrt(input.data().rowCount()))));
        if (input.options().bins() > 0 || logarithmic) {
            bins = input.options().bins() > 0 ? input.options().bins() : wanted;
            range = new Scale(values, logarithmic, List.of());
            return;
        }
        double step = step(values, values.length() / wanted);
        // The greatest whole number must not share the last bin with its neighbour.
        Extent reach = integers && step <= 2 ? new Extent(values.low(), values.high() + 1) : values;
        Extent round = limits.isWritten()
                ? values
                : input.unit() == Unit.PLAIN
                        ? Scale.roundedOut(reach, step)
                        : new Extent(
                                Math.floor(reach.low() / step) * step, (Math.floor(reach.high() / step) + 1) * step);
        bins = Math.max(1, (int) Math.round(round.length() / step));
        range = new Scale(round, false, List.of());
    }

    /** A round width of at least so much. Whole numbers need whole bins, and dates without times whole days. */
    private double step(Extent values, double least) {
        if (ValueText.isTime(input.unit()))
            return TimeTicks.roundStep(Math.max(least, hasWholeDays() ? 86_400 : integers ? 1 : 0));
        double unit = ValueText.sizeUnit(values, input.unit());
        return Math.max(integers ? 1 : 0, unit * NumberTicks.roundStep(least / unit));
    }

    private boolean hasWholeDays() {
        return input.unit() == Unit.DATE && TimeTicks.areWholeDays(input.values(0));
    }

    static Picture draw(ChartInput input) {
        return new Histogram(input)
                .draw(new ChartFrame(
                        input.size(),
                        input.options().title(),
                        Legend.of(input, "■", false),
                        "count",
                        input.data().valueLabel()));
    }

    private Picture draw(ChartFrame frame) {
        int[][] counts = new int[shown.size()][];
        int most = 1;
        for (int i = 0; i < counts.length; i++) {
            counts[i] = count(input.values(shown.get(i)));
            for (int count : counts[i]) most = Math.max(most, count);
        }
        ColumnChart chart = new ColumnChart(frame, input, new Extent(1, most), true);
        int pitch = frame.columns() / bins;
        int width = pitch / Math.max(1, counts.length);
        if (width == 0)
            throw new ChartException(bins + " bins do not fit; at this size there is room for "
                    + frame.columns() / Math.max(1, counts.length));
        int drawn = width > 3 && counts.length == 1 ? width - 1 : width;
        for (int bin = 0; bin < bins; bin++) {
            for (int i = 0; i < counts.length; i++) {
                int count = counts[i][bin];
                if (count == 0) continue;
                int series = shown.get(i);
                chart.drawColumn(bin * pitch + i * width, drawn, count, Ink.ofSeries(series));
                Extent held = new Extent(
                        range.value((bin - NumberTicks.SLACK) / bins),
                        range.value((bin + 1 + (bin + 1 == bins ? 1 : -1) * NumberTicks.SLACK) / bins));
                String text = input.name(series) + " from " + edge(bin) + " to " + edge(bin + 1) + ": " + count;
                chart.addSpot(bin * pitch + i * width, drawn, count, series, -1, held, text);
            }
        }
        labelEdges(frame, bins * pitch);
        int left = frame.picture().geometry().plot().left();
        chart.setAxes(new Axis(range, left, left + bins * pitch));
        return frame.picture();
    }

    private String edge(int bin) {
        double value = range.value((double) bin / bins);
        return ValueText.brief(
                NumberTicks.rounded(value, (range.value((bin + 1.0) / bins) - value) / 1e4), input.unit());
    }

    private void labelEdges(ChartFrame frame, int columns) {
        boolean whole = ValueText.isTime(input.unit()) ? hasWholeDays() : integers;
        for (Tick tick : XScales.ofValues(range.extent(), false, logarithmic, whole, input.unit(), columns)
                .ticks()) {
            double fraction = range.fraction(tick.value());
            if (fraction < -NumberTicks.SLACK || fraction > 1 + NumberTicks.SLACK) continue;
            frame.labelX(
                    Math.max(-1, Math.min(frame.columns(), (int) Math.round(fraction * columns)) - 1), tick.label());
        }
    }

    private int[] count(Doubles values) {
        int[] counts = new int[bins];
        Scale.Spread spread = range.over(bins);
        for (int row = 0, rows = values.size(); row < rows; row++) {
            double place = spread.of(values.get(row)) + NumberTicks.SLACK;
            if (place > -1e-6 && place < bins + 1e-6) counts[Math.min(bins - 1, (int) place)]++;
        }
        return counts;
    }
}
