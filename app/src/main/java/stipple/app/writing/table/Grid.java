package stipple.app.writing.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;
import stipple.core.text.CharWidth;

/** A table as its cells, which tile a rectangle. No change of shape loses text but for deleting a row or column. */
final class Grid {
    static final int LARGEST = 10_000;
    private static final long MOST_CHARACTERS = 4_000_000;

    final List<Cell> cells = new ArrayList<>();
    /** The rows whose borders are drawn with =. */
    final Set<Integer> doubleRules = new HashSet<>();

    static Grid of(List<Integer> widths, List<Integer> heights) {
        checkSize(
                heights.stream().mapToLong(height -> height + 1L).sum(),
                widths.stream().mapToLong(width -> width + 1L).sum());
        Grid grid = new Grid();
        int top = 0;
        for (int height : heights) {
            int left = 0;
            for (int width : widths) {
                grid.cells.add(new Cell(top, left, top + height + 1, left + width + 1));
                left += width + 1;
            }
            top += height + 1;
        }
        return grid;
    }

    static void checkSize(long rows, long columns) {
        if (rows > LARGEST || columns > LARGEST || rows * columns > MOST_CHARACTERS)
            throw LispError.userError("A table has at most 10,000 lines or columns, and 4 million characters");
    }

    int bottom() {
        return cells.stream().mapToInt(cell -> cell.bottom).max().orElse(0);
    }

    int right() {
        return cells.stream().mapToInt(cell -> cell.right).max().orElse(0);
    }

    @Nullable
    Cell at(int row, int column) {
        return cells.stream()
                .filter(cell -> cell.holds(row, column))
                .findFirst()
                .orElse(null);
    }

    List<Cell> inReadingOrder() {
        return cells.stream()
                .sorted(Comparator.<Cell>comparingInt(cell -> cell.top).thenComparingInt(cell -> cell.left))
                .toList();
    }

    /** The rows at which cells start. */
    List<Integer> tops() {
        return cells.stream().map(cell -> cell.top).distinct().sorted().toList();
    }

    List<Integer> lefts() {
        return cells.stream().map(cell -> cell.left).distinct().sorted().toList();
    }

    /** Moves every border at or right of the column. */
    void shiftColumns(int column, int by) {
        checkSize(bottom(), (long) right() + by);
        for (Cell cell : cells) {
            if (cell.left >= column) cell.left += by;
            if (cell.right >= column) cell.right += by;
        }
    }

    void shiftRows(int row, int by) {
        checkSize((long) bottom() + by, right());
        for (Cell cell : cells) {
            if (cell.top >= row) cell.top += by;
            if (cell.bottom >= row) cell.bottom += by;
        }
        List<Integer> moved =
                doubleRules.stream().map(rule -> rule >= row ? rule + by : rule).toList();
        doubleRules.clear();
        doubleRules.addAll(moved);
    }

    /** Makes room for the cell's lines. */
    void fit(Cell cell) {
        if (cell.widestLine() > cell.width()) shiftColumns(cell.right, cell.widestLine() - cell.width());
        if (cell.lines.size() > cell.height()) shiftRows(cell.bottom, cell.lines.size() - cell.height());
    }

    /** Fills again the cells that have become too narrow, and makes room for all. */
    void refit() {
        for (Cell cell : cells) {
            if (cell.widestLine() > cell.width()) cell.setLines(CellText.filled(cell.lines, cell.width(), false));
            fit(cell);
        }
    }

    /** As far as the longest words allow. */
    void narrow(Cell narrowed, int by) {
        int spare = by;
        for (Cell cell : cells) {
            if (cell.left >= narrowed.right || cell.right < narrowed.right) continue;
            int word = CellText.filled(cell.lines, 1, false).stream()
                    .mapToInt(CharWidth::of)
                    .max()
                    .orElse(0);
            spare = Math.min(spare, Math.min(cell.width() - Math.max(1, word), narrowed.right - cell.left - 2));
        }
        if (spare > 0) shiftColumns(narrowed.right, -spare);
        refit();
    }

    /** As far as empty lines allow. */
    void shorten(Cell shortened, int by) {
        List<Cell> beside = cells.stream()
                .filter(cell -> cell.top < shortened.bottom && cell.bottom >= shortened.bottom)
                .toList();
        int spare = by;
        for (Cell cell : beside) {
            int written =
                    (int) cell.lines.stream().filter(line -> !line.isEmpty()).count();
            spare = Math.min(spare, Math.min(cell.height() - Math.max(1, written), shortened.bottom - cell.top - 2));
        }
        if (spare <= 0) return;
        shiftRows(shortened.bottom, -spare);
        for (Cell cell : beside) {
            List<String> lines = new ArrayList<>(cell.lines);
            while (lines.size() > cell.height()) lines.remove(lines.lastIndexOf(""));
            cell.setLines(lines);
        }
    }

    /** Adds an empty row like the cell's, above that or at the end. Returns its first cell. */
    Cell insertRow(Cell model, boolean atEnd) {
        int at = atEnd ? model.bottom : model.top;
        int size = model.bottom - model.top;
        List<Cell> beside = inReadingOrder().stream()
                .filter(cell -> (atEnd ? cell.bottom : cell.top) == at)
                .toList();
        shiftRows(at + 1, size);
        List<Cell> added = new ArrayList<>();
        for (Cell cell : beside) {
            if (!atEnd) cell.top += size;
            added.add(new Cell(at, cell.left, at + size, cell.right));
        }
        cells.addAll(added);
        return added.stream().min(Comparator.comparingInt(cell -> cell.left)).orElseThrow();
    }

    Cell insertColumn(Cell model, boolean atEnd) {
        int at = atEnd ? model.right : model.left;
        int size = model.right - model.left;
        List<Cell> beside = inReadingOrder().stream()
                .filter(cell -> (atEnd ? cell.right : cell.left) == at)
                .toList();
        shiftColumns(at + 1, size);
        List<Cell> added = new ArrayList<>();
        for (Cell cell : beside) {
            if (!atEnd) cell.left += size;
            added.add(new Cell(cell.top, at, cell.bottom, at + size));
        }
        cells.addAll(added);
        return added.get(0);
    }

    /** A cell that reaches beyond the row stays, with all its text. */
    void deleteRow(Cell of) {
        int from = of.top;
        int to = of.bottom;
        if (to - from == bottom()) throw LispError.userError("Can’t delete the only row");
        cells.removeIf(cell -> cell.top >= from && cell.bottom <= to);
        doubleRules.removeIf(rule -> rule > from && rule <= to);
        for (Cell cell : cells) {
            if (cell.top > from && cell.top < to) cell.top = to;
            if (cell.bottom > from && cell.bottom < to) cell.bottom = from;
        }
        shiftRows(to, from - to);
        refit();
    }

    void deleteColumn(Cell of) {
        int from = of.left;
        int to = of.right;
        if (to - from == right()) throw LispError.userError("Can’t delete the only column");
        cells.removeIf(cell -> cell.left >= from && cell.right <= to);
        for (Cell cell : cells) {
            if (cell.left > from && cell.left < to) cell.left = to;
            if (cell.right > from && cell.right < to) cell.right = from;
        }
        shiftColumns(to, from - to);
        refit();
    }

    /** The cell that shares the whole of one side with this one, or null. */
    @Nullable
    Cell neighbour(Cell cell, String side) {
        for (Cell other : cells) {
            boolean level = other.top == cell.top && other.bottom == cell.bottom;
            boolean plumb = other.left == cell.left && other.right == cell.right;
            if (switch (side) {
                case "right" -> level && other.left == cell.right;
                case "left" -> level && other.right == cell.left;
                case "below" -> plumb && other.top == cell.bottom;
                case "above" -> plumb && other.bottom == cell.top;
                default -> false;
            }) return other;
        }
        return null;
    }

    /** Takes away the border between two neighbours; text that was side by side is filled. */
    void span(Cell one, Cell other) {
        Cell first = one.top < other.top || one.left < other.left ? one : other;
        Cell second = first == one ? other : one;
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < first.height(); i++)
            lines.add(
                    first.top == second.top
                            ? CellText.padded(first.line(i), first.width() + 1) + second.line(i)
                            : first.line(i));
        if (first.top != second.top) {
            lines.add("");
            lines.addAll(second.lines);
        }
        boolean sideBySide = first.top == second.top;
        first.bottom = second.bottom;
        first.right = second.right;
        first.setLines(sideBySide ? CellText.filled(lines, first.width(), false) : lines);
        cells.remove(second);
    }

    /** Draws a border across the cell at the row, and returns the part below it. */
    Cell splitAtRow(Cell cell, int row) {
        int kept = row - cell.top - 1;
        if (kept < 1 || row >= cell.bottom) throw LispError.userError("Can’t split here");
        Cell lower = new Cell(row, cell.left, cell.bottom, cell.right);
        List<String> rest = cell.lines.subList(Math.min(kept, cell.lines.size()), cell.lines.size());
        lower.setLines(rest.isEmpty() || !rest.get(0).isEmpty() ? rest : rest.subList(1, rest.size()));
        cell.setLines(cell.lines.subList(0, Math.min(kept, cell.lines.size())));
        cell.bottom = row;
        cells.add(lower);
        if (lower.height() < 1) shiftRows(lower.bottom, 1);
        fit(lower);
        return lower;
    }

    /** Draws a border down the cell at the column, and returns the part to its right. The text is left to the caller. */
    Cell splitAtColumn(Cell cell, int column) {
        if (column < cell.left + 2 || column >= cell.right) throw LispError.userError("Can’t split here");
        Cell second = new Cell(cell.top, column, cell.bottom, cell.right);
        cell.right = column;
        cells.add(second);
        if (second.width() < 1) shiftColumns(second.right, 1);
        return second;
    }
}
