package stipple.app.braille.chart;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import stipple.app.braille.canvas.Blocks;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.chart.data.Doubles;

/** Horizontal bars: a labelled row for each value, with the value written at the bar's end. */
final class BarChart {
    /** Unless a size is given, the chart grows to give this many bars a row each. */
    private static final int MOST_ROWS = 1000;

    private final Dataset data;
    private final ChartOptions options;
    private final int seriesCount;

    private BarChart(Dataset data, ChartOptions options) {
        this.data = data;
        this.options = options;
        seriesCount = data.series().size();
    }

    static Picture draw(Dataset data, ChartOptions options, Consumer<String> notes) {
        return new BarChart(data, options).draw(notes);
    }

    private Picture draw(Consumer<String> notes) {
        Extent extent = Extent.of(data.series());
        int limit = options.sizeGiven() ? options.size().rows() : MOST_ROWS;
        ChartFrame tallest = frame(limit);
        if (tallest.rows() < seriesCount) throw tallest.tooSmall();
        Buckets buckets = Buckets.atMost(data.rowCount(), tallest.rows() / seriesCount);
        if (buckets.count() < data.rowCount())
            notes.accept(data.rowCount() + " rows do not fit, so each bar is the longest of its neighbours");
        int barCount = buckets.count() * seriesCount;
        ChartFrame frame = frame(limit - tallest.rows() + Math.max(2, barCount));
        double[] values = new double[barCount];
        Map<Integer, String> labels = new HashMap<>();
        for (int bar = 0; bar < barCount; bar++) {
            Doubles series = data.series().get(bar % seriesCount).values();
            int row = buckets.farthest(bar / seriesCount, series, 0);
            values[bar] = series.get(row);
            if (bar % seriesCount == 0)
                labels.put(
                        frame.rows() - 1 - bar,
                        Picture.shorten(data.label(row), options.size().columns() / 3));
        }
        frame.drawAxes(labels, false);
        drawBars(frame, values, extent);
        return frame.picture();
    }

    private ChartFrame frame(int rows) {
        return new ChartFrame(
                new CellSize(options.size().columns(), rows),
                options.title(),
                data.series(),
                data.xLabel(),
                data.valueLabel());
    }

    private void drawBars(ChartFrame frame, double[] values, Extent extent) {
        int numberRoom = 0;
        for (double value : values)
            if (!Double.isNaN(value))
                numberRoom = Math.max(numberRoom, NumberTicks.text(value).length() + 1);
        if (numberRoom > frame.columns() / 2) numberRoom = 0;
        int baseLines = extent.low() < 0 ? 1 : 0;
        BarScale scale = BarScale.of(
                extent, options.logY(), frame.columns() - numberRoom - baseLines, Math.max(5, Math.min(numberRoom, 9)));
        int base = scale.negativeCells() + baseLines - 1;
        for (int row = 0; row < frame.rows(); row++) frame.addArms(base, row, BoxLines.UP | BoxLines.DOWN);
        frame.addArms(base, -1, BoxLines.UP);
        for (Tick tick : scale.scale().ticks()) frame.labelX(base + scale.cell(tick.value()), tick.label());
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) continue;
            int row = frame.rows() - 1 - i;
            double length = scale.length(values[i]);
            String bar = Blocks.bar(Math.abs(length), length < 0 ? Blocks.Direction.LEFT : Blocks.Direction.RIGHT);
            for (int cell = 1; cell <= bar.length(); cell++)
                frame.put(
                        length < 0 ? base - cell : base + cell,
                        row,
                        bar.charAt(cell - 1),
                        Ink.ofSeries(i % seriesCount));
            if (numberRoom > 0)
                frame.write(base + 2 + (length < 0 ? 0 : bar.length()), row, NumberTicks.text(values[i]));
        }
    }
}
