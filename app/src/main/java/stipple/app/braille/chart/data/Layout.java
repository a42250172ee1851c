package stipple.app.braille.chart.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Where a file's table starts, and what its columns are called and hold. */
public final class Layout {
    private final DataFormat format;
    private final Dialect dialect;
    private final List<SampleRow> above;
    private final List<SampleRow> repeatable;
    private final List<SampleRow> rows;
    private final List<String> names;
    private final List<Profile> profiles = new ArrayList<>();
    private final List<CellType> types = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final boolean partial;
    private final int countWidth;

    /** With {@code whole}, the sample is all of the text. */
    Layout(String sample, boolean whole, DataFormat format) {
        this.format = format;
        dialect = Dialects.detect(sample, whole, format);
        countWidth = SpacedDialects.countWidth(sample);
        List<SampleRow> all = SampleRow.split(sample, dialect);
        partial = all.size() == SampleRow.MOST_ROWS;
        List<String> keys = dialect.names();
        if (all.isEmpty())
            throw new ChartException("No data to plot" + (format.match() == null ? "" : ": --match matches no line"));
        if (keys != null && format.header() != null)
            notes.add("This data has no header row, so --header and --no-header are not used");
        if (keys == null && sample.startsWith("sep=")) all = all.subList(1, all.size());
        Heading heading = keys == null ? new Heading(all, format.header()) : null;
        names = new ArrayList<>(heading != null ? heading.names() : Objects.requireNonNull(keys));
        int first = heading == null ? 0 : heading.first();
        boolean onlyWords = heading != null && heading.hasOnlyWords();
        if (heading != null && onlyWords && format.header() == null && !(names.isEmpty() && heading.recurs(first)))
            notes.add("The first row was taken as " + (names.isEmpty() ? "data; --header" : "the header; --no-header")
                    + " says otherwise");
        above = all.subList(0, first);
        repeatable = onlyWords ? List.of() : above;
        rows = all.subList(first, all.size()).stream()
                .filter(row -> repeatable.stream().noneMatch(row::repeats))
                .toList();
        if (rows.isEmpty()) throw new ChartException("No data to plot: there is only a header");
        findColumns();
        if (keys == null && names.size() + 1 == columnCount() && !names.isEmpty()) placeShortHeader();
        else if (Boolean.TRUE.equals(format.rowNames()))
            notes.add("The header is not one cell short, so --row-names is not used");
        for (int column = 0; column < columnCount(); column++) {
            // The only column of numbers is the one to plot.
            if (Collections.frequency(types, CellType.NUMBER) > 1)
                profile(column).findEpoch(name(column), column == 0, format.dates());
            types.set(column, profile(column).type());
        }
    }

    public int columnCount() {
        return types.size();
    }

    public CellType type(int column) {
        return types.get(column);
    }

    public Profile profile(int column) {
        return profiles.get(column);
    }

    /** The column's heading; empty if it has none. */
    public String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    public boolean hasNames() {
        return names.stream().anyMatch(name -> !name.isEmpty());
    }

    /** The column's heading, or else its number, as a note gives it. */
    public String title(int column) {
        return name(column).isEmpty() ? "column " + (column + 1) : ChartException.quote(name(column));
    }

    /** The column with this heading, whatever its case; else -1. */
    public int columnNamed(String name) {
        if (names.contains(name)) return names.indexOf(name) < columnCount() ? names.indexOf(name) : -1;
        for (int column = 0; column < columnCount(); column++) if (name(column).equalsIgnoreCase(name)) return column;
        return -1;
    }

    /** Whether the file may go on past the rows that its layout was worked out from. */
    public boolean isPartial() {
        return partial;
    }

    /** Whether spaces or tabs part the cells, as in the output of commands. */
    public boolean isSpaced() {
        return dialect.delimiter() == DelimitedRows.SPACES || dialect.delimiter() == '\t';
    }

    /** The width to which the first column is padded, if that is as uniq -c does it; else 0. */
    public int countWidth() {
        return countWidth;
    }

    /** Whether the cells are named one by one, so that their order says little. */
    public boolean isKeyed() {
        return dialect.names() != null && format.match() == null;
    }

    /** The columns that the text itself marks as measurements. */
    public List<String> measures() {
        return dialect.measures();
    }

    /** Whether the column holds dates, and the next their times of day. */
    boolean isFollowedByTime(int column) {
        List<String> cells = rows.get(rows.size() - 1).cells();
        return column + 1 < Math.min(cells.size(), columnCount())
                && type(column) == CellType.DATE
                && type(column + 1) == CellType.DATE
                && !profile(column).holdsCountedDates()
                && !cells.get(column).contains(":")
                && cells.get(column + 1).matches("[0-9]{1,2}:.*");
    }

    /** Whether the row says again what stands above the data, as vmstat does on each screen. */
    boolean isRepeatedHeader(RowReader row) {
        for (int i = 0; i < repeatable.size(); i++) if (repeatable.get(i).isRepeatedBy(row)) return true;
        return false;
    }

    /** The line on which the data starts. */
    long firstLine() {
        return dialect.names() != null ? 0 : rows.get(0).line();
    }

    int rowsAboveOnFirstLine() {
        return (int) above.stream().filter(row -> row.line() == firstLine()).count();
    }

    Dialect dialect() {
        return dialect;
    }

    DataFormat format() {
        return format;
    }

    List<String> notes() {
        return notes;
    }

    private void findColumns() {
        int count = 0;
        for (int column = 0; column < names.size(); column++) if (!name(column).isEmpty()) count = column + 1;
        boolean headed = count > 0;
        for (SampleRow row : rows) if (!row.comment()) count = Math.max(count, row.width());
        // A row that is wider than the header and than the rest is a fault, and must not add a column.
        if (headed
                && count > names.size()
                && !Boolean.TRUE.equals(format.rowNames())
                && rows.stream().anyMatch(row -> !row.comment() && row.cells().size() == names.size()))
            count = names.size();
        if (count == 0) throw new ChartException("No data to plot");
        for (int column = 0; column < count; column++) {
            profiles.add(new Profile(rows, column));
            types.add(profile(column).type());
        }
    }

    private void placeShortHeader() {
        // Spaces part a date from its time, but one heading may stand for both.
        for (int column = 0; column < names.size() && format.rowNames() == null; column++) {
            if (!isFollowedByTime(column)) continue;
            names.add(column + 1, "");
            return;
        }
        Profile first = profile(0);
        boolean rowNames = format.rowNames() != null
                ? format.rowNames()
                : first.countsRows()
                        || (type(0) != CellType.NUMBER
                                && !first.hasRepeats()
                                && type(columnCount() - 1) != CellType.TEXT);
        if (rowNames) names.add(0, "");
        if (format.rowNames() == null)
            notes.add("The header is one cell short, so the "
                    + (rowNames
                            ? "first column was taken as the rows' names; --no-row-names"
                            : "last column was left without a name; --row-names")
                    + " says otherwise");
    }
}
