package stipple.app.braille.chart;

import java.util.HashMap;
import java.util.Map;
import stipple.app.braille.canvas.Blocks;
import stipple.app.braille.canvas.BoxLines;

/** Upright bars, for labelled rows or for the bins of a histogram. */
final class ColumnChart {
    private static final int WIDEST_COLUMN = 8;

    private final ChartFrame frame;
    private final BarScale scale;
    /** The row of the line that bars stand on: the x axis, unless some hang below it. */
    private final int base;

    /** Draws the axes. The ticks of counts are whole numbers. */
    ColumnChart(ChartFrame frame, Extent values, boolean logarithmic, boolean counts) {
        this.frame = frame;
        int baseLines = values.low() < 0 ? 1 : 0;
        int cells = frame.rows() - baseLines;
        if (cells < 2) throw frame.tooSmall();
        int cellsPerTick = counts ? Math.max(2, (int) (cells / values.high())) : 2 + cells / 16;
        scale = BarScale.of(values, logarithmic, cells, Math.min(cells, cellsPerTick));
        base = scale.negativeCells() + baseLines - 1;
        Map<Integer, String> labels = new HashMap<>();
        for (Tick tick : scale.scale().ticks()) labels.putIfAbsent(base + scale.cell(tick.value()), tick.label());
        frame.drawAxes(labels, true);
        frame.addArms(-1, base, BoxLines.RIGHT);
        for (int column = 0; column < frame.columns(); column++)
            frame.addArms(column, base, BoxLines.LEFT | BoxLines.RIGHT);
    }

    static Picture draw(Dataset data, ChartOptions options) {
        ChartFrame frame =
                new ChartFrame(options.size(), options.title(), data.series(), data.valueLabel(), data.xLabel());
        ColumnChart chart = new ColumnChart(frame, Extent.of(data.series()), options.logY(), false);
        int seriesCount = data.series().size();
        if (frame.columns() < seriesCount) throw frame.tooSmall();
        Buckets buckets = Buckets.atMost(data.rowCount(), frame.columns() / seriesCount);
        int pitch = frame.columns() / buckets.count();
        int width = Math.max(1, Math.min(WIDEST_COLUMN, (pitch - 1) / seriesCount));
        int stride = labelStride(data, buckets, pitch);
        for (int bucket = 0; bucket < buckets.count(); bucket++) {
            int left = bucket * pitch + (pitch - width * seriesCount + 1) / 2;
            for (int i = 0; i < seriesCount; i++) {
                Extent values = buckets.extent(bucket, data.series().get(i).values());
                if (values.low() < 0) chart.drawColumn(left + i * width, width, values.low(), Ink.ofSeries(i));
                if (values.high() > 0) chart.drawColumn(left + i * width, width, values.high(), Ink.ofSeries(i));
            }
            if (bucket % stride == 0)
                frame.labelX(
                        left + (width * seriesCount - 1) / 2,
                        Picture.shorten(data.label(buckets.firstRow(bucket)), stride * pitch - 1));
        }
        return frame.picture();
    }

    /** Every column is labelled if a few letters of each label fit; else only every so many. */
    private static int labelStride(Dataset data, Buckets buckets, int pitch) {
        int widest = 1;
        for (int bucket = 0; bucket < buckets.count(); bucket++)
            widest = Math.max(widest, Picture.width(data.label(buckets.firstRow(bucket))));
        boolean words =
                !data.label(0).isEmpty() && Character.isLetter(data.label(0).charAt(0));
        return words && pitch > 4 ? 1 : (Math.min(widest, 20) + pitch) / pitch;
    }

    /** A value other than zero always shows, however small. */
    void drawColumn(int left, int width, double value, Ink ink) {
        double length = scale.length(value);
        String bar =
                Blocks.bar(Math.max(0.125, Math.abs(length)), length < 0 ? Blocks.Direction.DOWN : Blocks.Direction.UP);
        for (int column = left; column < left + width; column++)
            for (int cell = 1; cell <= bar.length(); cell++)
                frame.put(column, length < 0 ? base - cell : base + cell, bar.charAt(cell - 1), ink);
    }
}
