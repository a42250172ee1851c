package stipple.app.braille.chart.data;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A data file. Its layout is known at once; ask for the columns that are wanted, and then {@link #load} keeps only those. */
public final class Table {
    private static final int SAMPLE_SIZE = 1 << 16;

    private final Reader source;
    private final DataFormat format;
    private final char delimiter;
    private final Layout layout;
    private final List<Column> wanted = new ArrayList<>();
    private final RowLines lines = new RowLines();

    public Table(Reader text, DataFormat format) throws IOException {
        this.format = format;
        char[] head = new char[SAMPLE_SIZE];
        int length = 0;
        while (length < head.length) {
            int count = text.read(head, length, head.length - length);
            if (count < 0) break;
            length += count;
        }
        int start = length > 0 && head[0] == '\uFEFF' ? 1 : 0;
        PushbackReader whole = new PushbackReader(text, SAMPLE_SIZE);
        whole.unread(head, start, length - start);
        source = whole;
        String sample = new String(head, start, length - start);
        if (sample.indexOf(0) >= 0) throw new ChartException("The data is not text; save it as CSV");
        int lastLineEnd = Math.max(sample.lastIndexOf('\n'), sample.lastIndexOf('\r'));
        if (length == head.length && lastLineEnd > 0) sample = sample.substring(0, lastLineEnd);
        delimiter = format.delimiter() != null ? format.delimiter() : Delimiters.detect(sample);
        List<SampleRow> rows = SampleRow.split(sample, delimiter);
        layout = new Layout(sample.startsWith("sep=") ? rows.subList(1, rows.size()) : rows, format.header());
    }

    public Layout layout() {
        return layout;
    }

    /** With {@code positive}, a value that a log scale cannot show is an error. */
    public NumberColumn numbers(int column, boolean positive) {
        return want(new NumberColumn(column, layout.name(column), positive));
    }

    public DateColumn dates(int column) {
        return want(new DateColumn(
                column, layout.name(column), layout.isFollowedByTime(column) ? column + 1 : -1, format.dayFirst()));
    }

    public LabelColumn labels(int column) {
        return want(new LabelColumn(column, layout.name(column)));
    }

    /**
     * Fills the wanted columns.
     *
     * @param notes hears of each guess that was made
     * @param pollQuit is run for each row, and may throw
     */
    public void load(Consumer<String> notes, Runnable pollQuit) {
        RowReader row = new RowReader(source, delimiter);
        Column[] columns = wanted.toArray(new Column[0]);
        while (row.next()) {
            if (row.line() < layout.firstLine() || row.isRemark()) continue;
            if (row.width() > layout.columnCount())
                throw new ChartException("Row " + row.line() + ", column " + row.width() + ": the table ends at column "
                        + layout.columnCount() + "; check the quotes, or give --delimiter");
            for (Column column : columns) column.read(row);
            lines.add(row.line());
            pollQuit.run();
        }
        char fileMark = format.decimalMark() != null ? format.decimalMark() : provenMark();
        for (Column column : columns) {
            if (column instanceof NumberColumn numbers) numbers.settle(fileMark, delimiter, notes);
            else if (column instanceof DateColumn dates) dates.settle();
        }
    }

    long line(int row, int unusedColumn) {
        return lines.get(row);
    }

    @Nullable
    CellPlace place(int row, int column, java.util.function.LongFunction<String> source) {
        String text = source.apply(lines.get(row));
        RowReader reader = new RowReader(new java.io.StringReader(text), delimiter);
        if (!reader.next() || reader.cell(column).isEmpty()) return null;
        int end = 0;
        for (int i = 0; i <= column; i++) {
            int start = text.indexOf(reader.cell(i), end);
            if (start < 0) return null;
            end = start + reader.cell(i).length();
        }
        return new CellPlace(lines.get(row), end - reader.cell(column).length(), end);
    }

    private char provenMark() {
        for (Column column : wanted)
            if (column instanceof NumberColumn numbers && numbers.provenMark() != 0) return numbers.provenMark();
        return 0;
    }

    private <C extends Column> C want(C column) {
        wanted.add(column);
        return column;
    }
}
