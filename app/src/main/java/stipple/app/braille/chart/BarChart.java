package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.app.braille.canvas.Blocks;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.chart.data.Doubles;

/** Horizontal bars: a labelled row for each value, or for each row's values end to end, with its number. */
final class BarChart {
    /** Unless a size is given, the chart grows to give this many bars a row each. */
    static final int MOST_ROWS = 1000;

    private static final String FILLS = "█▒▓░";

    private final ChartInput input;
    private final Dataset data;
    private final List<Integer> shown;
    private final boolean stacked;

    /** A row of the chart: these series of one row of the data. */
    private record Bar(int row, List<Integer> series) {}

    private BarChart(ChartInput input, boolean stacked) {
        this.input = input;
        this.stacked = stacked;
        data = input.data();
        shown = input.shown();
    }

    static Picture draw(ChartInput input, boolean stacked) {
        return new BarChart(input, stacked).draw();
    }

    private Picture draw() {
        Legend legend = Legend.of(input, stacked ? FILLS : "■", false);
        int limit = input.options().sizeGiven() ? input.size().rows() : MOST_ROWS;
        ChartFrame trial = frame(legend.silent(), limit, limit);
        int barsInRow = stacked ? 1 : Math.max(1, shown.size());
        if (trial.rows() < barsInRow) throw trial.tooSmall();
        Buckets buckets = input.rows().atMost(trial.rows() / barsInRow);
        if (buckets.count() < buckets.rows())
            input.notes().accept(buckets.rows() + " rows do not fit, so each bar is the longest of its neighbours");
        List<Bar> bars = new ArrayList<>();
        for (int bucket = 0; bucket < buckets.count(); bucket++) {
            if (stacked) bars.add(new Bar(longestStack(buckets, bucket), shown));
            else
                for (int series : shown)
                    bars.add(new Bar(buckets.farthest(bucket, input.values(series), 0), List.of(series)));
        }
        ChartFrame frame = frame(legend, limit, bars.size());
        Map<Integer, String> labels = new HashMap<>();
        for (int i = 0; i < bars.size(); i += barsInRow)
            labels.put(
                    frame.rows() - 1 - i,
                    Picture.shorten(data.label(bars.get(i).row()), input.size().columns() / 3));
        frame.drawAxes(labels, false);
        Extent extent = stacked ? new Extent(0, 0) : input.extent(buckets);
        if (stacked) for (Bar bar : bars) extent = extent.union(reach(bar.row()));
        Axis values = drawBars(frame, bars, extent);
        int top = frame.picture().geometry().plot().top();
        frame.picture().geometry().setAxes(Axis.ofRows(buckets, top, top + Math.max(1, bars.size())), values, true);
        return frame.picture();
    }

    private ChartFrame frame(Legend legend, int rows, int mostPlotRows) {
        return new ChartFrame(
                new CellSize(input.size().columns(), rows),
                mostPlotRows,
                input.options().title(),
                legend,
                data.xLabel(),
                data.valueLabel());
    }

    /** How far a row's stack reaches on both sides of zero. */
    private Extent reach(int row) {
        double low = 0;
        double high = 0;
        for (int i = 0; i < shown.size(); i++) {
            double value = input.values(shown.get(i)).get(row);
            if (value < 0) low += value;
            if (value > 0) high += value;
        }
        return new Extent(low, high);
    }

    private int longestStack(Buckets buckets, int bucket) {
        int first = buckets.firstRow(bucket);
        double[] lengths = new double[buckets.firstRow(bucket + 1) - first];
        for (int series : shown) {
            Doubles values = input.values(series);
            for (int i = 0; i < lengths.length; i++) {
                double value = values.get(first + i);
                if (!Double.isNaN(value)) lengths[i] += Math.abs(value);
            }
        }
        int best = 0;
        for (int i = 1; i < lengths.length; i++) if (lengths[i] > lengths[best]) best = i;
        return first + best;
    }

    /** Empty if the bar has only gaps. */
    private String number(Bar bar) {
        double total = Double.NaN;
        for (int series : bar.series()) {
            double value = input.values(series).get(bar.row());
            if (!Double.isNaN(value)) total = Double.isNaN(total) ? value : total + value;
        }
        return Double.isNaN(total) ? "" : ValueText.brief(total, input.unit());
    }

    private Axis drawBars(ChartFrame frame, List<Bar> bars, Extent extent) {
        int numberRoom = 0;
        for (Bar bar : bars) numberRoom = Math.max(numberRoom, number(bar).length() + 1);
        if (numberRoom > frame.columns() / 2) numberRoom = 0;
        int baseLines = BarScale.hasNegativeSide(extent, input.view().y()) ? 1 : 0;
        int cells = frame.columns() - numberRoom - baseLines;
        int cellsPerTick = Math.max(5, Math.min(numberRoom, 9));
        // The ticks of counts are whole numbers.
        if (input.options().kind() == ChartKind.COUNT && !input.options().logY())
            cellsPerTick = Math.max(cellsPerTick, (int) (cells / extent.high()));
        BarScale scale =
                BarScale.of(extent, input.view().y(), input.options().logY(), input.unit(), cells, cellsPerTick);
        int base = scale.negativeCells() + baseLines - 1;
        for (int row = 0; row < frame.rows(); row++) frame.addArms(base, row, BoxLines.UP | BoxLines.DOWN);
        frame.addArms(base, -1, BoxLines.UP);
        for (Tick tick : scale.scale().ticks()) frame.labelX(base + scale.cell(tick.value()), tick.label());
        for (int i = 0; i < bars.size(); i++) {
            int row = frame.rows() - 1 - i;
            int end = stacked
                    ? drawStack(frame, scale, base, row, bars.get(i))
                    : drawBar(frame, scale, base, row, bars.get(i));
            if (numberRoom > 0) frame.write(base + 2 + end, row, number(bars.get(i)));
        }
        int start = frame.picture().geometry().plot().left() + baseLines;
        return new Axis(scale.scale(), start, start + scale.cells());
    }

    /** Returns how many cells it takes to the right of the base. */
    private int drawBar(ChartFrame frame, BarScale scale, int base, int row, Bar bar) {
        int series = bar.series().get(0);
        double value = input.values(series).get(bar.row());
        if (Double.isNaN(value)) return 0;
        double length = scale.length(value);
        int outward = length < 0 ? -1 : 1;
        String cells = Blocks.bar(Math.abs(length), length < 0 ? Blocks.Direction.LEFT : Blocks.Direction.RIGHT);
        for (int cell = 1; cell <= cells.length(); cell++)
            frame.put(base + outward * cell, row, cells.charAt(cell - 1), Ink.ofSeries(series));
        addSpot(frame, base + outward, base + outward * Math.max(1, cells.length()), row, series, bar);
        return length < 0 ? 0 : cells.length();
    }

    private int drawStack(ChartFrame frame, BarScale scale, int base, int row, Bar bar) {
        double[] sums = {0, 0};
        for (int series : bar.series()) {
            double value = input.values(series).get(bar.row());
            if (Double.isNaN(value)) continue;
            int side = value < 0 ? 0 : 1;
            int outward = value < 0 ? -1 : 1;
            int from = Math.abs(scale.cell(sums[side])) + 1;
            sums[side] += value;
            int to = Math.abs(scale.cell(sums[side]));
            for (int cell = from; cell <= to; cell++)
                frame.put(base + outward * cell, row, FILLS.charAt(series % FILLS.length()), Ink.ofSeries(series));
            addSpot(frame, base + outward * from, base + outward * Math.max(from, to), row, series, bar);
        }
        return Math.max(0, scale.cell(sums[1]));
    }

    private void addSpot(ChartFrame frame, int from, int to, int row, int series, Bar bar) {
        frame.addSpot(
                new Dot(from, row),
                new Dot(to, row),
                series,
                bar.row(),
                Extent.EMPTY,
                input.describe(series, bar.row()));
    }
}
