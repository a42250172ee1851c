package stipple.app.writing.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.text.CharWidth;

/** Turns lines of text into a grid, and a grid into lines. */
final class Drawing {
    /** One string for each column: a wide character is followed by an empty one, and marks stay with their letter. */
    private final List<String[]> rows = new ArrayList<>();

    /** Where a table was found among the lines. */
    record Found(Grid grid, int top, int left) {}

    Drawing(List<String> lines, int tabWidth) {
        for (String line : lines) {
            List<String> row = new ArrayList<>();
            int last = -1;
            for (int c : line.codePoints().toArray()) {
                int width = c == '\t' ? tabWidth - row.size() % tabWidth : CharWidth.of(c);
                if (width <= 0 && last >= 0) {
                    row.set(last, row.get(last) + Character.toString(c));
                    continue;
                }
                last = row.size();
                row.add(c == '\t' ? " " : Character.toString(c));
                for (int i = 1; i < width; i++) row.add(c == '\t' ? " " : "");
            }
            rows.add(row.toArray(new String[0]));
        }
    }

    String text(int row, int from, int to) {
        String[] all = rows.get(row);
        return String.join("", Arrays.copyOfRange(all, Math.min(from, all.length), Math.min(to, all.length)));
    }

    private boolean is(int row, int column, String characters) {
        if (row < 0 || row >= rows.size() || column < 0 || column >= rows.get(row).length) return false;
        String there = rows.get(row)[column];
        return there.length() == 1 && characters.contains(there);
    }

    /** The table that has a cell at this place, or null. */
    @Nullable
    Found around(int row, int column) {
        for (int top = row - 1; top >= 0; top--) {
            if (is(top + 1, column, "+|") && is(top, column, "+|") && !is(top, column, "+")) continue;
            if (!is(top, column, "+-=")) continue;
            for (int left = column - 1; is(top, left, "+-="); left--) {
                Cell cell = is(top, left, "+") ? cellAt(top, left) : null;
                if (cell != null && cell.holds(row, column)) return whole(cell);
            }
        }
        return null;
    }

    /** The smallest closed box with this upper left corner. */
    private @Nullable Cell cellAt(int top, int left) {
        if (!is(top, left, "+")) return null;
        for (int right = left + 1; is(top, right, "+-="); right++) {
            if (right == left + 1 || !is(top, right, "+")) continue;
            for (int bottom = top + 1; is(bottom, right, "+|") && is(bottom, left, "+|"); bottom++)
                if (bottom > top + 1 && isRule(bottom, left, right)) return new Cell(top, left, bottom, right);
        }
        return null;
    }

    private boolean isRule(int row, int left, int right) {
        for (int column = left + 1; column < right; column++) if (!is(row, column, "+-=")) return false;
        return is(row, left, "+") && is(row, right, "+");
    }

    /** Null unless the cells that hang together with this one fill a rectangle. */
    private @Nullable Found whole(Cell start) {
        int top = start.top;
        int left = start.left;
        for (boolean moved = true; moved; ) {
            int corner = left;
            for (int column = left - 1; is(top, column, "+-="); column--) if (is(top, column, "+")) corner = column;
            int highest = top;
            for (int row = top - 1; is(row, corner, "+|"); row--) if (is(row, corner, "+")) highest = row;
            moved = corner != left || highest != top;
            top = highest;
            left = corner;
        }
        Grid grid = new Grid();
        Set<List<Integer>> seen = new HashSet<>();
        Deque<List<Integer>> corners = new ArrayDeque<>(List.of(List.of(top, left)));
        long area = 0;
        while (!corners.isEmpty()) {
            List<Integer> corner = corners.pop();
            Cell cell = seen.add(corner) ? cellAt(corner.get(0), corner.get(1)) : null;
            if (cell == null) continue;
            corners.add(List.of(cell.top, cell.right));
            corners.add(List.of(cell.bottom, cell.left));
            for (int edge : new int[] {cell.top, cell.bottom})
                if (is(edge, cell.left + 1, "=")) grid.doubleRules.add(edge - top);
            List<String> lines = new ArrayList<>();
            for (int row = cell.top + 1; row < cell.bottom; row++) lines.add(text(row, cell.left + 1, cell.right));
            Cell placed = new Cell(cell.top - top, cell.left - left, cell.bottom - top, cell.right - left);
            placed.setLines(lines);
            grid.cells.add(placed);
            area += (long) (cell.bottom - cell.top) * (cell.right - cell.left);
        }
        return area > 0 && area == (long) grid.bottom() * grid.right() ? new Found(grid, top, left) : null;
    }

    static List<String> linesOf(Grid grid) {
        String[][] canvas = new String[grid.bottom() + 1][grid.right() + 1];
        for (Cell cell : grid.cells) {
            for (int edge : new int[] {cell.top, cell.bottom})
                Arrays.fill(canvas[edge], cell.left, cell.right, grid.doubleRules.contains(edge) ? "=" : "-");
            for (int row = cell.top + 1; row < cell.bottom; row++) {
                Arrays.fill(canvas[row], cell.left + 1, cell.right, "");
                canvas[row][cell.left + 1] = CellText.padded(cell.line(row - cell.top - 1), cell.width());
                canvas[row][cell.left] = "|";
                canvas[row][cell.right] = "|";
            }
        }
        for (Cell cell : grid.cells)
            for (int row : new int[] {cell.top, cell.bottom}) {
                canvas[row][cell.left] = "+";
                canvas[row][cell.right] = "+";
            }
        return Arrays.stream(canvas).map(row -> String.join("", row)).toList();
    }
}
