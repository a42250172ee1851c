package stipple.app.braille.chart.data;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One of the first rows of a file, from which its layout is worked out. */
record SampleRow(
        long line, List<String> cells, List<CellType> types, boolean comment, boolean spaced, boolean aligned) {
    static final int MOST_ROWS = 200;

    static List<SampleRow> split(String sample, char delimiter) {
        return split(sample, Dialect.delimited(delimiter));
    }

    static List<SampleRow> split(String sample, Dialect dialect) {
        RowReader reader = dialect.open(new StringReader(sample));
        List<SampleRow> rows = new ArrayList<>();
        while (rows.size() < MOST_ROWS && advance(reader, rows)) {
            if (reader.isDecoration()) continue;
            List<String> cells = reader.cells();
            List<CellType> types = new ArrayList<>();
            for (String cell : cells) types.add(CellType.of(cell));
            rows.add(new SampleRow(
                    reader.line(), cells, types, reader.isRemark(), reader.isSpaced(), reader instanceof AlignedRows));
        }
        return rows;
    }

    /** The sample may end in the middle of a row. A true fault is met again when the rows are loaded. */
    private static boolean advance(RowReader reader, List<SampleRow> before) {
        try {
            return reader.next();
        } catch (ChartException fault) {
            if (before.size() < 2) throw fault;
            return false;
        }
    }

    boolean repeats(SampleRow header) {
        int from = header.firstSteadyCell();
        return header.isRepeatable()
                && cells.size() == header.cells.size()
                && cells.subList(from, cells.size()).equals(header.cells.subList(from, cells.size()));
    }

    boolean isRepeatedBy(RowReader row) {
        if (row.count() != cells.size()) return false;
        for (int i = firstSteadyCell(); i < cells.size(); i++) if (!row.cellIs(i, cells.get(i))) return false;
        return isRepeatable();
    }

    /** A row of numbers could as well be data. */
    private boolean isRepeatable() {
        return types.contains(CellType.TEXT);
    }

    /** A header that starts with the time changes there. */
    private int firstSteadyCell() {
        return type(0) == CellType.DATE && cells.size() > 2 ? 1 : 0;
    }

    /** The later half of the rows, where no title or header is. */
    static List<SampleRow> body(List<SampleRow> rows) {
        List<SampleRow> body = new ArrayList<>();
        for (SampleRow row : rows) if (!row.comment) body.add(row);
        return body.subList(body.size() / 2, body.size());
    }

    CellType type(int column) {
        return column < types.size() ? types.get(column) : CellType.EMPTY;
    }

    int filledCount() {
        return types.size() - Collections.frequency(types, CellType.EMPTY);
    }

    int valueCount() {
        return Collections.frequency(types, CellType.NUMBER) + Collections.frequency(types, CellType.DATE);
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = types.size();
        while (width > 0 && type(width - 1) == CellType.EMPTY) width--;
        return width;
    }
}
