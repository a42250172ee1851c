package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.Unit;

/** What a chart is drawn from: the data, the options, and the part of the data that is in view. */
record ChartInput(
        Dataset data, RowIndex index, ChartOptions options, ViewOptions view, CellSize size, Consumer<String> notes) {
    /** The indexes of the series that are not hidden. */
    List<Integer> shown() {
        List<Integer> shown = new ArrayList<>();
        for (int i = 0; i < data.series().size(); i++) if (!view.hidden().contains(i)) shown.add(i);
        return shown;
    }

    Doubles values(int series) {
        return data.series().get(series).values();
    }

    String name(int series) {
        return data.series().get(series).name();
    }

    Unit unit() {
        return values(0).unit();
    }

    /** The extent of the shown series in these rows, or some extent if they have no values. */
    Extent extent(Buckets rows) {
        Extent all = Extent.EMPTY;
        for (int series : shown())
            all = all.union(
                    rows.rows() == data.rowCount()
                            ? Extent.of(values(series))
                            : Extent.of(values(series), rows.first(), rows.first() + rows.rows()));
        return all.orElse(new Extent(1, 1));
    }

    /** The rows in view, at least one, each in a bucket of its own. */
    Buckets rows() {
        int count = data.rowCount();
        Extent wanted = view.x().isSet() ? view.x().applyTo(new Extent(1, count)) : new Extent(1, count);
        int first = (int) Math.max(1, Math.min(count, Math.ceil(wanted.low())));
        int last = (int) Math.max(first, Math.min(count, Math.floor(wanted.high())));
        return new Buckets(first - 1, last - first + 1, last - first + 1);
    }

    /** A value as it is told to the user: with its row's label and its series' name. */
    String describe(int series, int row) {
        return data.label(row) + ": " + name(series) + " = "
                + ValueText.exact(values(series).get(row), values(series).unit());
    }
}
