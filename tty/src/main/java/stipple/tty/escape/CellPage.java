package stipple.tty.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The rows of the main or the alternate screen, with the cursor's place in them. */
final class CellPage {
    final List<CellLine> lines = new ArrayList<>();
    int columns;
    int row;
    int column;

    /** The last column has been filled, so the next character starts a new row. */
    boolean wrapPending;

    CellPage(int columns, int rows) {
        this.columns = columns;
        fillUp(rows);
    }

    CellLine line() {
        return lines.get(row);
    }

    /** Moves the rows from top to bottom, both included, up by one. */
    void scrollUp(int top, int bottom, long blank) {
        recycle(top, bottom, blank);
    }

    void scrollDown(int top, int bottom, long blank) {
        recycle(bottom, top, blank);
    }

    private void recycle(int from, int to, long blank) {
        CellLine line = lines.remove(from);
        line.erase(0, columns, blank);
        lines.add(to, line);
    }

    void eraseRows(int from, int to, long blank) {
        for (CellLine line : lines.subList(from, to)) line.erase(0, columns, blank);
    }

    /** How many rows there are down to the cursor or the last text. */
    int rowsInUse() {
        int count = lines.size();
        while (count > row + 1 && lines.get(count - 1).extent() == 0) count--;
        return count;
    }

    /** Cuts off what does not fit, for a program that will draw everything again. */
    void crop(int newColumns, int rows) {
        List<CellLine> old = List.copyOf(lines.subList(0, Math.min(rows, lines.size())));
        lines.clear();
        columns = newColumns;
        fillUp(rows);
        for (int y = 0; y < old.size(); y++) {
            CellLine source = old.get(y);
            for (int x = 0, end = source.extent(); x < end && x + source.widthAt(x) <= columns; x += source.widthAt(x))
                lines.get(y).copy(x, source, x);
        }
        row = Math.min(row, rows - 1);
        column = Math.min(column, columns - 1);
        wrapPending = false;
    }

    /** Breaks the text into rows anew. Those at the top that no longer fit go to the history. */
    void reflow(int newColumns, int rows, Consumer<CellLine> history) {
        lines.subList(rowsInUse(), lines.size()).clear();
        if (newColumns != columns) rewrap(newColumns);
        List<CellLine> leaving = lines.subList(0, Math.max(0, lines.size() - rows));
        leaving.forEach(history);
        row = Math.max(0, row - leaving.size());
        leaving.clear();
        fillUp(rows);
    }

    private void rewrap(int newColumns) {
        List<CellLine> old = List.copyOf(lines);
        CellLine cursorLine = line();
        int cursor = column + (wrapPending ? 1 : 0);
        lines.clear();
        columns = newColumns;
        int x = 0;
        boolean continues = false;
        for (CellLine source : old) {
            if (!continues) {
                lines.add(new CellLine(columns));
                x = 0;
            }
            int end = Math.max(source.extent(), source == cursorLine ? cursor : 0);
            for (int from = 0; from < end; from += Math.max(1, source.widthAt(from))) {
                int width = source.widthAt(from);
                if (x + width > columns) {
                    lines.get(lines.size() - 1).wrapped = true;
                    lines.add(new CellLine(columns));
                    x = 0;
                }
                if (source == cursorLine && from <= cursor) placeCursor(x);
                lines.get(lines.size() - 1).copy(x, source, from);
                x += width;
            }
            if (source == cursorLine && cursor == end) placeCursor(x);
            continues = source.wrapped;
        }
    }

    private void placeCursor(int x) {
        row = lines.size() - 1;
        column = Math.min(x, columns - 1);
        wrapPending = x == columns;
    }

    private void fillUp(int rows) {
        while (lines.size() < rows) lines.add(new CellLine(columns));
    }
}
