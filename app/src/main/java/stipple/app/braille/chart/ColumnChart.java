package stipple.app.braille.chart;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Blocks;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.chart.data.DateColumn;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.Unit;

/** Upright bars, for labelled rows, for dates or for the bins of a histogram. */
final class ColumnChart {
    private static final int WIDEST_COLUMN = 8;
    /** Months differ by this much, and are still evenly spaced. */
    private static final double EVEN_ENOUGH = 1.12;

    private final ChartFrame frame;
    private final BarScale scale;
    /** The row of the line that bars stand on: the x axis, unless some hang below it. */
    private final int base;

    /** Draws the axes. The ticks of counts are whole numbers. */
    ColumnChart(ChartFrame frame, ChartInput input, Extent values, boolean counts) {
        this.frame = frame;
        int baseLines = BarScale.hasNegativeSide(values, input.view().y()) ? 1 : 0;
        int cells = frame.rows() - baseLines;
        if (cells < 2) throw frame.tooSmall();
        int cellsPerTick = counts
                ? Math.max(2, (int) (cells
                        / input.view()
                                .y()
                                .applyTo(values.union(new Extent(0, 0)))
                                .length()))
                : 2 + cells / 16;
        scale = BarScale.of(
                values,
                input.view().y(),
                input.options().logY(),
                counts ? Unit.PLAIN : input.unit(),
                cells,
                Math.min(cells, cellsPerTick));
        base = scale.negativeCells() + baseLines - 1;
        Map<Integer, String> labels = new HashMap<>();
        for (Tick tick : scale.scale().ticks()) labels.putIfAbsent(base + scale.cell(tick.value()), tick.label());
        frame.drawAxes(labels, true);
        frame.addArms(-1, base, BoxLines.RIGHT);
        for (int column = 0; column < frame.columns(); column++)
            frame.addArms(column, base, BoxLines.LEFT | BoxLines.RIGHT);
    }

    /** The labels as dates, if they are dates that should be spaced by time; else null. */
    static @Nullable DateColumn timesOf(Dataset data, Limits limits) {
        DateColumn dates = data.times();
        if (dates == null || limits.isWritten()) return dates;
        Extent gaps = gaps(dates.values());
        // Rows that are sorted by something else, or that share a date, keep their order.
        if (!(gaps.low() > 0 || gaps.high() < 0)) return null;
        return gaps.magnitude() > EVEN_ENOUGH * Math.min(Math.abs(gaps.low()), Math.abs(gaps.high())) ? dates : null;
    }

    private static Extent gaps(Doubles times) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int row = 1; row < times.size(); row++) {
            double gap = times.get(row) - times.get(row - 1);
            if (gap < least) least = gap;
            if (gap > most) most = gap;
        }
        return new Extent(least, most);
    }

    static Picture draw(ChartInput input) {
        Dataset data = input.data();
        ChartFrame frame = new ChartFrame(
                input.size(), input.options().title(), Legend.of(input, "■", false), data.valueLabel(), data.xLabel());
        Doubles times = data.positions();
        if (times != null) drawByTime(frame, input, times);
        else drawEvenly(frame, input);
        return frame.picture();
    }

    private static void drawEvenly(ChartFrame frame, ChartInput input) {
        Dataset data = input.data();
        ColumnChart chart = new ColumnChart(frame, input, input.extent(input.rows()), false);
        List<Integer> shown = input.shown();
        int seriesCount = Math.max(1, shown.size());
        if (frame.columns() < seriesCount) throw frame.tooSmall();
        Buckets buckets = input.rows().atMost(frame.columns() / seriesCount);
        int pitch = frame.columns() / buckets.count();
        int width = Math.max(1, Math.min(WIDEST_COLUMN, (pitch - 1) / seriesCount));
        int stride = labelStride(data, buckets, pitch);
        for (int bucket = 0; bucket < buckets.count(); bucket++) {
            int left = bucket * pitch + (pitch - width * seriesCount + 1) / 2;
            for (int i = 0; i < shown.size(); i++) {
                int series = shown.get(i);
                Doubles values = input.values(series);
                chart.drawBoth(left + i * width, width, buckets.extent(bucket, values), Ink.ofSeries(series));
                int row = buckets.farthest(bucket, values, 0);
                if (!Double.isNaN(values.get(row)))
                    chart.addSpot(
                            left + i * width,
                            width,
                            values.get(row),
                            series,
                            row,
                            Extent.EMPTY,
                            input.describe(series, row));
            }
            if (bucket % stride == 0)
                frame.labelX(
                        left + (width * seriesCount - 1) / 2,
                        Picture.shorten(data.label(buckets.firstRow(bucket)), stride * pitch - 1));
        }
        int left = frame.picture().geometry().plot().left();
        chart.setAxes(Axis.ofRows(buckets, left, left + pitch * buckets.count()));
    }

    private static void drawByTime(ChartFrame frame, ChartInput input, Doubles times) {
        List<Integer> shown = input.shown();
        Extent values = Extent.EMPTY;
        for (int series : shown)
            values = values.union(
                    input.index().extent(input.values(series), input.view().x()));
        ColumnChart chart = new ColumnChart(frame, input, values.orElse(new Extent(1, 1)), false);
        int seriesCount = Math.max(1, shown.size());
        if (frame.columns() < 2 * seriesCount) throw frame.tooSmall();
        Scale xScale = XScales.of(input.data(), input.view().x(), false, frame.columns());
        Extent gaps = gaps(times);
        double nearest = gaps.low() > 0 ? gaps.low() : Math.max(0, -gaps.high());
        double pitch = frame.columns() * nearest / (xScale.extent().length() + nearest);
        int width = Math.max(1, Math.min(WIDEST_COLUMN, ((int) pitch - 1) / seriesCount));
        int group = width * seriesCount;
        // Dates that are too near for a group of bars each share one.
        int stride = pitch >= group + 1 ? 1 : group;
        int slots = (frame.columns() - group) / stride + 1;
        for (int i = 0; i < shown.size(); i++)
            for (Envelope.Slot slot : input.index().envelope(input.values(shown.get(i)), xScale, slots))
                if (slot.index >= 0 && slot.index < slots)
                    chart.drawBoth(
                            slot.index * stride + i * width,
                            width,
                            new Extent(slot.low, slot.high),
                            Ink.ofSeries(shown.get(i)));
        for (Tick tick : xScale.ticks())
            frame.labelX(xScale.slot(tick.value(), slots) * stride + (group - 1) / 2, tick.label());
        double start = frame.picture().geometry().plot().left() + group / 2.0;
        chart.setAxes(new Axis(xScale, start, start + (slots - 1) * stride));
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

    void setAxes(Axis x) {
        double bottom = frame.picture().geometry().plot().bottom() + (base < 0 ? 1 : 0.5);
        frame.picture().geometry().setAxes(x, new Axis(scale.scale(), bottom, bottom - scale.cells()), false);
    }

    void addSpot(int left, int width, double value, int series, int row, Extent values, String text) {
        int start = Math.max(0, base);
        double length = scale.length(value);
        int end = base < 0 ? (int) Math.ceil(length) - 1 : base + (int) Math.round(length);
        frame.addSpot(new Dot(left, start), new Dot(left + width - 1, Math.max(0, end)), series, row, values, text);
    }

    private void drawBoth(int left, int width, Extent values, Ink ink) {
        if (values.low() < 0) drawColumn(left, width, values.low(), ink);
        if (values.high() > 0) drawColumn(left, width, values.high(), ink);
        if (base >= 0 && values.low() < 0 && values.high() > 0 && scale.negativeCells() < scale.cells())
            for (int column = left; column < left + width; column++) frame.put(column, base, Blocks.FULL, ink);
    }

    /** A value in view other than zero always shows, however small. */
    void drawColumn(int left, int width, double value, Ink ink) {
        double length = scale.length(value);
        if (length == 0) return;
        boolean down = length < 0;
        Blocks.Direction direction = down ? Blocks.Direction.DOWN : Blocks.Direction.UP;
        double size = Math.abs(length);
        // A zero line inside the plot runs through the middle of its row, so a bar begins with the half of that row.
        String bar = Blocks.bar(base < 0 ? Math.max(0.125, size) : size - 0.5, direction);
        char foot = size < 0.25 ? '━' : down ? '▄' : '▀';
        for (int column = left; column < left + width; column++) {
            if (base >= 0) frame.put(column, base, foot, ink);
            for (int cell = 1; cell <= bar.length(); cell++)
                frame.put(column, down ? base - cell : base + cell, bar.charAt(cell - 1), ink);
        }
    }
}
