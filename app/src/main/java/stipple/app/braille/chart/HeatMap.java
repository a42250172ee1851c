package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.chart.data.Unit;

/** A table as tiles, shaded and coloured by their values. Where values share a tile, it shows the greatest. */
final class HeatMap {
    private static final String SHADES = "·░▒▓█";
    private static final List<Ink> INKS = List.of(Ink.PLAIN, Ink.CYAN, Ink.GREEN, Ink.YELLOW, Ink.RED);
    private static final int TALLEST_TILE = 3;

    private HeatMap() {}

    static Picture draw(ChartInput input) {
        Dataset data = input.data();
        Buckets inView = input.rows();
        Scale scale = new Scale(
                Scale.widened(input.view().y().applyTo(input.extent(inView))),
                input.options().logY(),
                List.of());
        Legend legend = legend(scale, input.unit());
        int room = new ChartFrame(input.size(), input.options().title(), legend, "", "").rows();
        Buckets rows = inView.atMost(room);
        int height = Math.min(TALLEST_TILE, room / rows.count());
        ChartFrame frame = new ChartFrame(
                input.size(), height * rows.count(), input.options().title(), legend, "", "");
        Geometry geometry = frame.picture().geometry();
        geometry.legend().clear();
        Map<Integer, String> labels = new HashMap<>();
        for (int i = 0; i < rows.count(); i++)
            labels.put(
                    frame.rows() - 1 - i * height - (height - 1) / 2,
                    Picture.shorten(data.label(rows.firstRow(i)), input.size().columns() / 3));
        frame.drawAxes(labels, false);
        int seriesCount = data.series().size();
        Buckets columns = Buckets.atMost(seriesCount, frame.columns());
        int width = frame.columns() / columns.count();
        if (rows.count() < rows.rows() || columns.count() < seriesCount)
            input.notes().accept("The values do not all fit, so each tile is the greatest of its neighbours");
        for (int i = 0; i < columns.count(); i++) {
            String name = input.name(columns.firstRow(i));
            frame.labelX(i * width + (width - 1) / 2, Picture.shorten(name, width > 4 ? width - 1 : 10));
            for (int j = 0; j < rows.count(); j++) {
                int series = columns.firstRow(i);
                int row = rows.greatest(j, input.values(series));
                for (int other = series + 1; other < columns.firstRow(i + 1); other++) {
                    int its = rows.greatest(j, input.values(other));
                    double best = input.values(series).get(row);
                    if (Double.isNaN(best) || input.values(other).get(its) > best) {
                        series = other;
                        row = its;
                    }
                }
                Dot corner = new Dot(i * width, frame.rows() - (j + 1) * height);
                drawTile(frame, input, scale, corner, corner.plus(width - 1, height - 1), series, row);
            }
        }
        int top = geometry.plot().top();
        geometry.setAxes(Axis.ofRows(rows, top, top + height * rows.count()), null, true);
        return frame.picture();
    }

    private static void drawTile(
            ChartFrame frame, ChartInput input, Scale scale, Dot from, Dot to, int series, int row) {
        double value = input.values(series).get(row);
        if (Double.isNaN(value)) return;
        int level = (int)
                Math.max(0, Math.min(SHADES.length() - 1, scale.fraction(value) * SHADES.length() + NumberTicks.SLACK));
        for (int x = from.x(); x <= to.x(); x++)
            for (int y = from.y(); y <= to.y(); y++) frame.put(x, y, SHADES.charAt(level), INKS.get(level));
        frame.addSpot(from, to, series, row, Extent.EMPTY, input.describe(series, row));
    }

    /** Each shade with the value at which it starts. */
    private static Legend legend(Scale scale, Unit unit) {
        List<Legend.Entry> entries = new ArrayList<>();
        int levels = SHADES.length();
        for (int level = 0; level < levels; level++) {
            String text = edge(scale, level, unit) + (level == levels - 1 ? " to " + edge(scale, levels, unit) : "");
            entries.add(new Legend.Entry(SHADES.charAt(level), text, "", INKS.get(level), false));
        }
        return new Legend(entries, note -> {});
    }

    private static String edge(Scale scale, int level, Unit unit) {
        double part = (double) level / SHADES.length();
        double value = scale.value(part);
        return ValueText.brief(NumberTicks.rounded(value, Math.abs(scale.value(part + 0.01) - value)), unit);
    }
}
