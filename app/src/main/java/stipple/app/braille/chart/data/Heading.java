package stipple.app.braille.chart.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the header among a table's first rows, and where the data starts. */
final class Heading {
    private static final int LONGEST_PREAMBLE = 20;

    private final List<SampleRow> rows;
    private final int width;
    private final List<CellType> types = new ArrayList<>();
    private List<String> names = List.of();
    private final boolean onlyWords;
    private int first;

    Heading(List<SampleRow> rows, @Nullable Boolean header) {
        this.rows = rows;
        List<SampleRow> body = SampleRow.body(rows);
        width = body.stream().mapToInt(SampleRow::width).max().orElse(0);
        if (width == 0) throw new ChartException("No data to plot");
        for (int column = 0; column < width; column++) types.add(new Profile(body, column).type());
        onlyWords = rows.size() > 1
                && types.stream().noneMatch(CellType::isValue)
                && rows.stream().filter(row -> row.valueCount() > 0).count() * 3 < rows.size();
        while (first + 1 < rows.size() && (onlyWords ? rows.get(first).comment() : isAboveTable(first))) first++;
        if (header != null ? header : onlyWords ? width > 1 && !recurs(first) : isHeader(first)) {
            names = new ArrayList<>(rows.get(first).cells());
            if (header == null && rows.get(first).type(0) == CellType.DATE) names.set(0, "time");
            first++;
            if (namesIndex(first)) names.set(0, rows.get(first++).cells().get(0));
            else if (isUnits(first)) first++;
        } else if (header == null && first > 0) takeCommentAsHeader(rows.get(first - 1));
        if (first >= rows.size()) throw new ChartException("No data to plot: there is only a header");
    }

    /** Empty if there is no header. */
    List<String> names() {
        return names;
    }

    /** Whether no column holds values, so that nothing tells a header from a row. */
    boolean hasOnlyWords() {
        return onlyWords;
    }

    /** Whether a cell of the row stands again further down its column. */
    boolean recurs(int index) {
        List<String> cells = rows.get(index).cells();
        for (SampleRow row : rows.subList(index + 1, rows.size()))
            for (int column = 0; column < Math.min(cells.size(), row.width()); column++)
                if (cells.get(column).equals(row.cells().get(column))) return true;
        return false;
    }

    /** The index of the first row of data. */
    int first() {
        return first;
    }

    /** Pandas prints the name of the first column in a row of its own, under an indented header. */
    private boolean namesIndex(int index) {
        return index < rows.size()
                && names.get(0).isEmpty()
                && rows.get(index).width() == 1
                && rows.get(index).aligned()
                && rows.get(index).type(0) == CellType.TEXT;
    }

    /** Whether the row is a title, a note or a comment. */
    private boolean isAboveTable(int index) {
        SampleRow row = rows.get(index);
        if (row.comment()) return row.cells().size() != width || width == 1 || !isHeader(index) || isHeader(index + 1);
        if (row.type(0) != CellType.TEXT) return false;
        if (row.width() == width - 1 && row.width() > 1 && row.valueCount() == 0 && !hasHeaderBelow(index))
            return false;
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
            SampleRow row = rows.get(i);
            boolean oneShort =
                    row.width() == width - 1 && row.width() > rows.get(index).width() && row.valueCount() == 0;
            if (row.width() >= width || oneShort) return isHeader(i);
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
        if (row.type(0).isValue()) return isTimedHeader(row);
        boolean years = index + 1 < rows.size() && row.valueCount() > 1;
        for (int column = 0; column < types.size(); column++) {
            if (!type(column).isValue()) continue;
            boolean text = row.type(column) == CellType.TEXT
                    || (row.type(column) == CellType.DATE && type(column) == CellType.NUMBER)
                    || isSizeOverPlainNumbers(index, column);
            if (text) return true;
            years = years && isYear(row, column) && !isYear(rows.get(index + 1), column);
        }
        return years || (row.valueCount() == 0 && !types.contains(CellType.NUMBER) && !types.contains(CellType.DATE));
    }

    /** The headers of sar and mpstat start with the time. */
    private boolean isTimedHeader(SampleRow row) {
        return row.type(0) == CellType.DATE
                && Collections.frequency(types, CellType.NUMBER) > 1
                && Collections.frequency(row.types(), CellType.TEXT) == types.size() - 1;
    }

    /** As 4K and 8K are, over a column of frame rates. */
    private boolean isSizeOverPlainNumbers(int index, int column) {
        Profile below = new Profile(rows.subList(index + 1, rows.size()), column);
        return index + 1 < rows.size()
                && new Profile(List.of(rows.get(index)), column).holdsSizes()
                && !below.holdsSizes()
                && !below.cells().contains("0");
    }

    private CellType type(int column) {
        return types.get(column);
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
