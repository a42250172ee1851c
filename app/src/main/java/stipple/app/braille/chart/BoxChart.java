package stipple.app.braille.chart;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.app.braille.canvas.Blocks;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.Doubles;

/** A box from the first quartile to the third for each series, with whiskers to the last values within 1.5 boxes. */
final class BoxChart {
    private static final double WHISKER = 1.5;
    private static final int TALL_BOX = 3;

    /** The values of a series in rising order, without its gaps. */
    static final class Sample {
        private final double[] sorted;

        Sample(Doubles values) {
            double[] all = new double[values.size()];
            int count = 0;
            for (int row = 0; row < all.length; row++)
                if (!Double.isNaN(values.get(row))) all[count++] = values.get(row);
            sorted = Arrays.copyOf(all, count);
            Arrays.sort(sorted);
        }

        /** Between two values it is interpolated, as R and NumPy do by default. */
        double quantile(double part) {
            double place = part * (sorted.length - 1);
            int below = (int) place;
            return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
        }
    }

    private BoxChart() {}

    static Picture draw(ChartInput input, List<Sample> samples) {
        int count = samples.size();
        int limit = input.options().sizeGiven()
                ? input.size().rows()
                : Math.max(input.size().rows(), Math.min(BarChart.MOST_ROWS, count + 5));
        int room = frame(input, limit, limit).rows();
        int height = room >= TALL_BOX * count ? TALL_BOX : 1;
        if (room < count) throw new ChartException(count + " boxes do not fit; at this size there is room for " + room);
        ChartFrame frame = frame(input, limit, height * count);
        Map<Integer, String> labels = new HashMap<>();
        for (int i = 0; i < count; i++)
            labels.put(
                    frame.rows() - 1 - i * height - height / 2,
                    Picture.shorten(input.name(i), input.size().columns() / 3));
        frame.drawAxes(labels, false);
        Limits limits = input.view().y();
        Scale scale = XScales.ofValues(
                limits.applyTo(Extent.of(input.data().series())),
                limits.isSet(),
                input.options().logY(),
                false,
                input.unit(),
                frame.columns());
        frame.labelX(scale, 1);
        frame.picture().geometry().setAxes(null, frame.across(scale, 1), true);
        for (int i = 0; i < count; i++)
            if (samples.get(i).sorted.length > 0)
                drawBox(frame, scale, input, i, samples.get(i), frame.rows() - 1 - i * height - height / 2, height / 2);
        return frame.picture();
    }

    private static ChartFrame frame(ChartInput input, int rows, int mostPlotRows) {
        return new ChartFrame(
                new CellSize(input.size().columns(), rows),
                mostPlotRows,
                input.options().title(),
                Legend.NONE,
                "",
                input.data().valueLabel());
    }

    private static void drawBox(
            ChartFrame frame, Scale scale, ChartInput input, int series, Sample sample, int row, int reach) {
        Ink ink = Ink.ofSeries(series);
        int columns = frame.columns();
        double[] sorted = sample.sorted;
        double lower = sample.quantile(0.25);
        double upper = sample.quantile(0.75);
        BoxLines.ArmSink pen = (x, y, arms) -> {
            if (frame.contains(x, y)) frame.addSquareArms(x, y, arms, ink);
        };
        int first = 0;
        int last = sorted.length - 1;
        while (sorted[first] < lower - WHISKER * (upper - lower)) first++;
        while (sorted[last] > upper + WHISKER * (upper - lower)) last--;
        int left = scale.slotOrBeyond(lower, columns);
        int right = scale.slotOrBeyond(upper, columns);
        int start = Math.min(left, scale.slotOrBeyond(sorted[first], columns));
        int end = Math.max(right, scale.slotOrBeyond(sorted[last], columns));
        BoxLines.line(new Dot(start, row), new Dot(left, row), pen);
        BoxLines.line(new Dot(right, row), new Dot(end, row), pen);
        int median = scale.slotOrBeyond(sample.quantile(0.5), columns);
        for (int column : new int[] {start, left, median, right, end})
            pen.arms(column, row, BoxLines.UP | BoxLines.DOWN);
        if (reach > 0)
            for (int side : new int[] {-1, 1}) {
                BoxLines.line(new Dot(left, row + side), new Dot(right, row + side), pen);
                for (int column : new int[] {left, median, right})
                    pen.arms(column, row + side, side > 0 ? BoxLines.DOWN : BoxLines.UP);
            }
        else
            for (int column = left; column <= right; column++)
                if (frame.contains(column, row)) frame.put(column, row, '▒', ink);
        if (reach == 0 && frame.contains(median, row)) frame.put(median, row, Blocks.FULL, ink);
        for (int i = first > 0 ? 0 : last + 1; i < sorted.length; i = i + 1 == first ? last + 1 : i + 1) {
            int column = scale.slotOrBeyond(sorted[i], columns);
            if (frame.isFree(column, row)) frame.put(column, row, '•', ink);
        }
        StringBuilder text = new StringBuilder(input.name(series) + ": " + sorted.length + " values");
        String[] names = {"min", "Q1", "median", "Q3", "max"};
        for (int i = 0; i < names.length; i++)
            text.append(", ")
                    .append(names[i])
                    .append(' ')
                    .append(ValueText.rounded(sample.quantile(i / 4.0), input.unit()));
        int centre = Math.max(0, Math.min(columns - 1, median));
        frame.addSpot(
                new Dot(centre, row),
                new Dot(centre, row),
                series,
                -1,
                new Extent(sorted[0], sorted[sorted.length - 1]),
                text.toString());
    }
}
