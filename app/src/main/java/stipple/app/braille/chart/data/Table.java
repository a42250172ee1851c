package stipple.app.braille.chart.data;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A data file. Its layout is known at once; ask for the columns that are wanted, and then {@link #load} keeps only those. */
public final class Table {
    private static final int SAMPLE_SIZE = 1 << 16;
    private static final int FEWEST_SAMPLE_LINES = 4;

    private final Reader source;
    private final Layout layout;
    private final LongUnaryOperator sourceLines;
    private final List<Column> wanted = new ArrayList<>();
    private final RowLines lines = new RowLines();
    private final Map<Integer, CellPlaces> places = new HashMap<>();

    public Table(Reader text, DataFormat format) throws IOException {
        Reader plain = new PlainText(text);
        StringBuilder head = new StringBuilder();
        boolean whole = !fill(head, plain, SAMPLE_SIZE);
        if (head.length() > 0 && head.charAt(0) == '\uFEFF') head.deleteCharAt(0);
        if (head.indexOf("\0") >= 0) throw new ChartException("The data is not text; save it as CSV");
        boolean json = Dialects.isJson(head.toString(), format);
        if (json && !whole)
            whole = !fill(head, plain, JsonRows.isDocument(head.toString()) ? Integer.MAX_VALUE : 4 * SAMPLE_SIZE);
        while (!json && !whole && head.toString().lines().count() < FEWEST_SAMPLE_LINES)
            whole = !fill(head, plain, 2 * head.length());
        String sample = head.toString();
        PushbackReader all = new PushbackReader(plain, Math.max(1, sample.length()));
        all.unread(sample.toCharArray());
        source = all;
        if (!whole && !json) sample = sample.substring(0, Math.max(sample.lastIndexOf('\n'), sample.lastIndexOf('\r')));
        layout = new Layout(sample, whole, format);
        sourceLines = LongUnaryOperator.identity();
    }

    /** Some lines from further down a text whose layout is known, and the number that each has there. */
    public Table(Layout layout, String text, LongUnaryOperator sourceLines) {
        this.layout = layout;
        this.sourceLines = sourceLines;
        source = new StringReader(text);
    }

    /** The layout of a text that starts with these whole lines, and may go on. */
    public static Layout layoutOf(String head, DataFormat format) {
        return new Layout(head, false, format);
    }

    /** Reads until the text is so long, and says whether there may be more. */
    private static boolean fill(StringBuilder text, Reader source, int length) throws IOException {
        char[] chunk = new char[SAMPLE_SIZE];
        while (text.length() < length) {
            int count = source.read(chunk);
            if (count < 0) return false;
            text.append(chunk, 0, count);
        }
        return true;
    }

    public Layout layout() {
        return layout;
    }

    /** With {@code positive}, a value that a log scale cannot show is an error. */
    public NumberColumn numbers(int column, boolean positive) {
        return want(new NumberColumn(
                column, layout.name(column), positive, layout.format().kilo()));
    }

    public DateColumn dates(int column) {
        DateColumn dates = new DateColumn(
                column,
                layout.name(column),
                layout.isFollowedByTime(column) ? column + 1 : -1,
                layout.format().dayFirst());
        Epoch epoch = layout.profile(column).epoch();
        if (epoch != null) dates.countFrom(epoch, Epoch.named(layout.format().dates(), 0) == null);
        return want(dates);
    }

    public LabelColumn labels(int column) {
        return want(new LabelColumn(column, layout.name(column)));
    }

    public int rowCount() {
        return lines.size();
    }

    /**
     * Fills the wanted columns.
     *
     * @param notes hears of each guess that was made
     * @param pollQuit is run for each row, and may throw
     */
    public void load(Consumer<String> notes, Runnable pollQuit) {
        RowReader row = layout.dialect().open(source);
        row.numberLines(sourceLines);
        Column[] columns = wanted.toArray(new Column[0]);
        if (row.knowsPlaces())
            for (Column column : columns)
                if (!(column instanceof LabelColumn)) places.put(column.index(), new CellPlaces());
        layout.notes().forEach(notes);
        int above = layout.rowsAboveOnFirstLine();
        boolean averages = layout.type(0) == CellType.DATE;
        boolean averaged = false;
        while (row.next()) {
            if (row.line() < layout.firstLine() || (row.line() == layout.firstLine() && above-- > 0)) continue;
            if (row.isRemark() || row.isDecoration() || layout.isRepeatedHeader(row)) continue;
            if (averages && row.cellIs(0, "Average:")) averaged = true;
            else read(row, columns);
            pollQuit.run();
        }
        row.report(notes);
        if (averaged) notes.accept("The rows of averages have no time, and were left out");
        settle(notes);
    }

    private void read(RowReader row, Column[] columns) {
        row.checkShape();
        if (row.width() > layout.columnCount())
            throw new ChartException("Row " + row.line() + ", column " + row.width() + ": the table ends at column "
                    + layout.columnCount() + "; check the quotes, or give --delimiter");
        for (Column column : columns) column.read(row);
        lines.add(row.line());
        if (!places.isEmpty()) places.forEach((column, each) -> each.add(row.place(column)));
    }

    private void settle(Consumer<String> notes) {
        Character said = layout.format().decimalMark();
        char fileMark = said != null ? said : provenMark();
        // Columns that leave the same doubt say so once.
        Set<String> distinct = new LinkedHashSet<>();
        long gaps = 0;
        String firstGap = "";
        for (Column column : wanted) {
            if (column instanceof NumberColumn numbers)
                numbers.settle(fileMark, layout.dialect().delimiter(), distinct::add);
            else if (column instanceof DateColumn dates) dates.settle(distinct::add);
            if (gaps == 0) firstGap = column.firstGap();
            gaps += column.gapCount();
        }
        distinct.forEach(notes);
        if (gaps > 0)
            notes.accept(
                    firstGap + (gaps == 1 ? " was read as a gap" : " and " + (gaps - 1) + " more were read as gaps"));
    }

    long line(int row, int column) {
        CellPlace place = places.containsKey(column) ? places.get(column).get(row) : null;
        return place != null ? sourceLines.applyAsLong(place.line()) : lines.get(row);
    }

    @Nullable
    CellPlace place(int row, int column, LongFunction<String> texts) {
        String text = texts.apply(line(row, column));
        // Places are counted in the text without its colours.
        if (text.indexOf('\033') >= 0) return null;
        if (places.containsKey(column)) return places.get(column).get(row);
        RowReader reader = layout.dialect().open(new StringReader(text));
        if (!reader.next() || reader.cell(column).isEmpty()) return null;
        int end = 0;
        for (int i = 0; i < column; i++) {
            // Quotes are doubled in the source, and the words of a label may be further apart.
            for (String piece : reader.cell(i).split("[ \"']", -1)) {
                int start = text.indexOf(piece, end);
                if (start < 0) return null;
                end = start + piece.length();
            }
        }
        int start = text.indexOf(reader.cell(column), end);
        return start < 0
                ? null
                : new CellPlace(
                        lines.get(row), start, start + reader.cell(column).length());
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
