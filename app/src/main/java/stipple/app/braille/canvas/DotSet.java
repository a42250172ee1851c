package stipple.app.braille.canvas;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.TreeMap;

/** A set of dots, kept by the braille cell. Dots left of or above the origin are dropped. */
public final class DotSet implements DotSink {
    private final TreeMap<Integer, byte[]> rows = new TreeMap<>();

    @Override
    public void dot(int x, int y) {
        if (x >= 0 && y >= 0) addCell(Braille.column(x), Braille.row(y), Braille.bit(x, y));
    }

    public void addCell(int column, int row, int dots) {
        byte[] cells = rows.get(row);
        if (cells == null || column >= cells.length) {
            cells = cells == null ? new byte[column + 1] : Arrays.copyOf(cells, Math.max(column + 1, 2 * cells.length));
            rows.put(row, cells);
        }
        cells[column] |= (byte) dots;
    }

    public int cell(int column, int row) {
        byte[] cells = rows.get(row);
        return cells == null || column < 0 || column >= cells.length ? 0 : cells[column] & Braille.ALL_DOTS;
    }

    public boolean contains(int x, int y) {
        return (cell(Braille.column(x), Braille.row(y)) & Braille.bit(x, y)) != 0;
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** The rows of cells that hold dots, from the top. */
    public Set<Integer> rows() {
        return Collections.unmodifiableSet(rows.keySet());
    }

    /** The column after the row's last dot. */
    public int endOfRow(int row) {
        byte[] cells = rows.get(row);
        if (cells == null) return 0;
        int end = cells.length;
        while (end > 0 && cells[end - 1] == 0) end--;
        return end;
    }

    public void forEach(DotSink sink) {
        for (int row : rows()) {
            int end = endOfRow(row);
            for (int column = 0; column < end; column++)
                Braille.forEachDot(Braille.BLANK | cell(column, row), column, row, sink);
        }
    }
}
