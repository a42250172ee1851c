package stipple.app.braille.chart.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Rows that are made from a text's lines, without regard to quotes. */
abstract class LineRows extends RowReader {
    private final BufferedReader source;
    private long number;

    LineRows(Reader source) {
        this.source = new BufferedReader(source);
    }

    /** Adds the line's cells, if it has any. */
    abstract void split(String line);

    @Override
    boolean next() {
        for (String line = readLine(); line != null; line = readLine()) {
            begin(number);
            if (!line.isBlank()) split(line);
            if (width() > 0) return true;
        }
        return false;
    }

    final @Nullable String readLine() {
        try {
            number++;
            return source.readLine();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable.getMessage(), unreadable);
        }
    }

    final long lineNumber() {
        return number;
    }

    /** Adds a part of the current line as a cell. */
    final void add(String line, int from, int to) {
        add(line.substring(from, to), new CellPlace(number, from, to));
    }
}
