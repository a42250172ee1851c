package stipple.app.braille.chart.data;

import java.io.Reader;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A way to divide a text into rows of cells.
 *
 * @param delimiter what parts the cells, as far as that tells how numbers are written
 * @param names the columns' names, if they are not in a row of the table
 * @param measures the columns to plot by default, if the text marks some out
 */
record Dialect(
        Function<Reader, RowReader> reader,
        char delimiter,
        @Nullable List<String> names,
        List<String> measures) {
    static Dialect of(char delimiter, Function<Reader, RowReader> reader) {
        return new Dialect(reader, delimiter, null, List.of());
    }

    static Dialect named(List<String> names, Function<Reader, RowReader> reader) {
        return new Dialect(reader, Delimiters.NONE, names, List.of());
    }

    static Dialect delimited(char delimiter) {
        return of(delimiter, text -> new DelimitedRows(text, delimiter, false));
    }

    RowReader open(Reader text) {
        return reader.apply(text);
    }
}
