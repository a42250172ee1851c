package stipple.app.braille.chart.data;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One of the first rows of a file, from which its layout is worked out. */
record SampleRow(long line, List<String> cells, List<CellType> types, boolean comment, boolean spaced) {
    static final int MOST_ROWS = 200;

    static List<SampleRow> split(String sample, char delimiter) {
        RowReader reader = new RowReader(new StringReader(sample), delimiter);
        List<SampleRow> rows = new ArrayList<>();
        while (rows.size() < MOST_ROWS && reader.next()) {
            List<String> cells = reader.cells();
            List<CellType> types = new ArrayList<>();
            for (String cell : cells) types.add(CellType.of(cell));
            rows.add(new SampleRow(reader.line(), cells, types, reader.isRemark(), reader.isSpaced()));
        }
        return rows;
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
        return filledCount() - Collections.frequency(types, CellType.TEXT);
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = types.size();
        while (width > 0 && type(width - 1) == CellType.EMPTY) width--;
        return width;
    }
}
