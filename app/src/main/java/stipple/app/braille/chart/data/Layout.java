package stipple.app.braille.chart.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a file's table starts, and what its columns are called and hold. */
public final class Layout {
    private static final int LONGEST_PREAMBLE = 20;

    private final List<SampleRow> rows;
    private final int width;
    private final List<CellType> types = new ArrayList<>();
    private List<String> names = List.of();
    private long firstLine = Long.MAX_VALUE;

    Layout(List<SampleRow> rows, @Nullable Boolean header) {
        this.rows = rows;
        int widest = 0;
        for (SampleRow row : SampleRow.body(rows)) widest = Math.max(widest, row.width());
        width = widest;
        if (width == 0) throw new ChartException("No data to plot");
        findTypes(SampleRow.body(rows));
        int first = 0;
        while (first + 1 < rows.size() && isAboveTable(first)) first++;
        if (header != null ? header : isHeader(first)) {
            names = rows.get(first++).cells();
            if (isUnits(first)) first++;
        } else if (header == null && first > 0) takeCommentAsHeader(rows.get(first - 1));
        if (first >= rows.size()) throw new ChartException("No data to plot: there is only a header");
        firstLine = rows.get(first).line();
        findTypes(rows.subList(first, rows.size()));
        // Spaces part a date from its time, but one heading may stand for both.
        for (int column = 0; column < names.size(); column++)
            if (names.size() + 1 == width && isFollowedByTime(column)) names.add(column + 1, "");
    }

    public int columnCount() {
        return types.size();
    }

    public CellType type(int column) {
        return types.get(column);
    }

    /** The column's heading; empty if it has none. */
    public String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    /** The column with this heading, whatever its case; else -1. */
    public int columnNamed(String name) {
        if (names.contains(name)) return names.indexOf(name) < columnCount() ? names.indexOf(name) : -1;
        for (int column = 0; column < columnCount(); column++) if (name(column).equalsIgnoreCase(name)) return column;
        return -1;
    }

    /** Whether the file may go on past the rows that its layout was worked out from. */
    public boolean isPartial() {
        return rows.size() == SampleRow.MOST_ROWS;
    }

    /** Whether the column's numbers are all dates such as 20240131. */
    public boolean holdsCompactDates(int column) {
        if (type(column) != CellType.NUMBER) return false;
        for (SampleRow row : rows) {
            if (row.line() < firstLine || row.comment() || row.type(column) == CellType.EMPTY) continue;
            String cell = row.cells().get(column);
            if (cell.length() != 8 || !cell.matches("(19|20)[0-9]+") || !new DateParser().parse(cell)) return false;
        }
        return true;
    }

    /** Whether the column holds dates, and the next their times of day. */
    boolean isFollowedByTime(int column) {
        List<String> cells = rows.get(rows.size() - 1).cells();
        return column + 1 < Math.min(cells.size(), columnCount())
                && type(column) == CellType.DATE
                && type(column + 1) == CellType.DATE
                && !cells.get(column).contains(":")
                && cells.get(column + 1).matches("[0-9]{1,2}:.*");
    }

    /** The line on which the data starts. */
    long firstLine() {
        return firstLine;
    }

    private void findTypes(List<SampleRow> body) {
        int count = 0;
        for (int column = 0; column < names.size(); column++) if (!name(column).isEmpty()) count = column + 1;
        boolean headed = count > 0;
        for (SampleRow row : body) if (!row.comment()) count = Math.max(count, row.width());
        // A row that is wider than the header and than the rest is a fault, and must not add a column.
        if (headed && count > names.size() && hasRowOfWidth(body, names.size())) count = names.size();
        types.clear();
        for (int column = 0; column < count; column++) types.add(commonType(body, column));
    }

    private static boolean hasRowOfWidth(List<SampleRow> body, int cells) {
        for (SampleRow row : body) if (row.cells().size() == cells) return true;
        return false;
    }

    private static CellType commonType(List<SampleRow> body, int column) {
        List<CellType> found = new ArrayList<>();
        for (SampleRow row : body) if (!row.comment()) found.add(row.type(column));
        int numbers = Collections.frequency(found, CellType.NUMBER);
        int dates = Collections.frequency(found, CellType.DATE);
        int texts = Collections.frequency(found, CellType.TEXT);
        if (numbers + dates + texts == 0) return CellType.EMPTY;
        if (2 * (numbers + dates) < texts) return CellType.TEXT;
        return dates > numbers ? CellType.DATE : CellType.NUMBER;
    }

    /** Whether the row is a title, a note or a comment. */
    private boolean isAboveTable(int index) {
        SampleRow row = rows.get(index);
        if (row.comment()) return row.cells().size() != width || width == 1 || !isHeader(index) || isHeader(index + 1);
        if (row.type(0) != CellType.TEXT) return false;
        if (row.width() < width && (type(0).isValue() || row.cells().size() == 1) && row.filledCount() == 1)
            return true;
        if (row.width() < width) return hasHeaderBelow(index);
        return isHeader(index + 1) && !isUnits(index + 1) && looksLikeTitle(row, rows.get(index + 1));
    }

    /** Whether the row holds only such cells as (kg), [m/s] and -. */
    private boolean isUnits(int index) {
        if (index >= rows.size() || width == 1 || rows.get(index).valueCount() > 0) return false;
        for (String cell : rows.get(index).cells()) if (!cell.matches("-?|\\(.*\\)|\\[.*]")) return false;
        return true;
    }

    private boolean hasHeaderBelow(int index) {
        for (int i = index + 1; i < Math.min(rows.size(), LONGEST_PREAMBLE); i++) {
            if (rows.get(i).width() >= width) return isHeader(i);
        }
        return false;
    }

    /** Tells a title above a header from a header above a row with stray text, which must be reported. */
    private boolean looksLikeTitle(SampleRow row, SampleRow next) {
        if (next.line() > row.line() + 1 && next.valueCount() == 0) return true;
        if (width == 1) return row.cells().get(0).contains(" ");
        if (row.width() > width && next.cells().size() < row.cells().size()) return true;
        boolean severalValues = types.size() - Collections.frequency(types, CellType.TEXT) > 1;
        return next.valueCount() == 0 && (severalValues || (row.spaced() && !next.spaced()));
    }

    private boolean isHeader(int index) {
        SampleRow row = rows.get(index);
        if (row.type(0).isValue()) return false;
        boolean years = index + 1 < rows.size() && row.valueCount() > 1;
        for (int column = 0; column < columnCount(); column++) {
            if (!type(column).isValue()) continue;
            boolean text = row.type(column) == CellType.TEXT
                    || (row.type(column) == CellType.DATE && type(column) == CellType.NUMBER);
            if (text) return true;
            years = years && isYear(row, column) && !isYear(rows.get(index + 1), column);
        }
        return years || (row.valueCount() == 0 && !types.contains(CellType.NUMBER) && !types.contains(CellType.DATE));
    }

    private static boolean isYear(SampleRow row, int column) {
        return row.type(column) == CellType.NUMBER && row.cells().get(column).matches("(19|20)[0-9][0-9]");
    }

    /** Files for gnuplot name their columns in a comment. */
    private void takeCommentAsHeader(SampleRow row) {
        if (!row.comment() || !row.cells().get(0).startsWith("#")) return;
        List<String> cells = row.cells();
        if (cells.size() == width + 1 && cells.get(0).equals("#")) names = cells.subList(1, cells.size());
        else if (cells.size() == width) names = cells;
    }
}
