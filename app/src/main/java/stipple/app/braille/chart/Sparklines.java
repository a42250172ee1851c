package stipple.app.braille.chart;

import java.util.List;
import stipple.app.braille.canvas.Blocks;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.Doubles;

/** One line of blocks for each series, from its least value to its greatest, with no axes. */
final class Sparklines {
    private static final int LEVELS = 8;

    private Sparklines() {}

    static Picture draw(ChartInput input) {
        Dataset data = input.data();
        ChartOptions options = input.options();
        List<Series> series = data.series();
        int columns = options.size().columns();
        int top = options.title().isEmpty() ? 0 : 1;
        if (options.sizeGiven() && top + series.size() > options.size().rows())
            throw new ChartException("These sparklines need " + (top + series.size()) + " rows");
        Picture picture = new Picture(columns, top + series.size());
        picture.write(0, 0, Picture.shorten(options.title(), columns));
        int margin = 0;
        if (series.size() > 1)
            for (Series each : series) margin = Math.min(columns / 3, Math.max(margin, Picture.width(each.name()) + 1));
        Buckets buckets = Buckets.atMost(data.rowCount(), columns - margin);
        for (int i = 0; i < series.size(); i++) {
            if (margin > 1)
                picture.write(0, top + i, Picture.shorten(series.get(i).name(), margin - 1));
            Doubles values = series.get(i).values();
            Scale scale = new Scale(input.view().y().applyTo(Extent.of(values)), options.logY(), List.of());
            double mean = mean(values);
            for (int bucket = 0; bucket < buckets.count(); bucket++) {
                double value = values.get(buckets.farthest(bucket, values, mean));
                if (Double.isNaN(value)) continue;
                String block = Blocks.bar((scale.slot(value, LEVELS) + 1.0) / LEVELS, Blocks.Direction.UP);
                picture.put(margin + bucket, top + i, block.charAt(0), Ink.ofSeries(i));
            }
        }
        return picture;
    }

    private static double mean(Doubles values) {
        double sum = 0;
        int count = 0;
        for (int row = 0; row < values.size(); row++) {
            if (Double.isNaN(values.get(row))) continue;
            sum += values.get(row);
            count++;
        }
        return sum / count;
    }
}
