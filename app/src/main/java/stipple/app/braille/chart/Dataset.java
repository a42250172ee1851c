package stipple.app.braille.chart;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.CellPlace;
import stipple.app.braille.chart.data.Column;
import stipple.app.braille.chart.data.DateColumn;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.LabelColumn;
import stipple.app.braille.chart.data.NumberColumn;
import stipple.app.braille.chart.data.Origin;
import stipple.app.braille.chart.data.Table;

/**
 * The columns that a chart shows.
 *
 * @param x the column along the x axis; null if rows are just counted from 1
 * @param origins where each series came from; empty if they were computed
 * @param secondAxisCount how many of the series, the last ones, have an axis of their own
 */
record Dataset(@Nullable Column x, List<Series> series, String valueLabel, List<Origin> origins, int secondAxisCount) {
    Dataset(@Nullable Column x, List<Series> series, String valueLabel) {
        this(x, series, valueLabel, List.of(), 0);
    }

    /** The notes hear of guesses. A fault in the data is a {@link ChartException}. */
    static Dataset read(Reader text, ChartOptions options, Consumer<String> notes, Runnable pollQuit)
            throws IOException {
        try {
            // Guesses that led to an error are not worth telling.
            List<String> guesses = new ArrayList<>();
            Dataset data = new ColumnChoice(new Table(text, options.format()), options, guesses::add, pollQuit).load();
            guesses.forEach(notes);
            return data;
        } catch (UncheckedIOException unreadable) {
            throw new IOException(unreadable.getMessage(), unreadable);
        }
    }

    Dataset withX(Column newX) {
        return new Dataset(newX, series, valueLabel, origins, secondAxisCount);
    }

    int rowCount() {
        return series.get(0).values().size();
    }

    String xLabel() {
        return x == null ? "" : x.name();
    }

    /** What names a row in a bar or column chart. */
    String label(int row) {
        return x instanceof LabelColumn labels ? labels.get(row) : Integer.toString(row + 1);
    }

    /** The rows' places on the x axis; null if they are evenly spaced. */
    @Nullable
    Doubles positions() {
        if (x instanceof NumberColumn numbers) return numbers.values();
        return x instanceof DateColumn dates ? dates.values() : null;
    }

    /** The rows' dates, even if they were loaded as labels; null unless all are plainly dates. */
    @Nullable
    DateColumn times() {
        if (x instanceof LabelColumn labels) return labels.asDates();
        return x instanceof DateColumn dates ? dates : null;
    }

    boolean isOnSecondAxis(int index) {
        return index >= series.size() - secondAxisCount;
    }

    /** The line of the source that a value came from; 0 if there is none. */
    long line(int index, int row) {
        return origins.isEmpty() ? 0 : origins.get(index).line(row);
    }

    /** The cell that a value came from, given the source's lines by number; null if it cannot be found. */
    @Nullable
    CellPlace place(int index, int row, LongFunction<String> lines) {
        return origins.isEmpty() ? null : origins.get(index).place(row, lines);
    }

    /** A value as a cell of the series' column should have it. */
    String spell(int index, double value) {
        return origins.get(index).spell(value);
    }
}
