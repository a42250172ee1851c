package stipple.core.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cells of an emulated terminal, and the edits that move them. It shares no code with the editor's output. */
public final class EmulatedScreen {
    /**
     * One cell. The second half of a wide character has empty text. A colour is as SGR spells it for a foreground, such
     * as "31" or "38;5;208", and empty for the default. The attributes are SGR's numbers.
     */
    public record Cell(String text, String foreground, String background, Set<Integer> attributes) {
        static Cell blank(String background) {
            return new Cell(" ", "", background, Set.of());
        }

        Cell withText(String other) {
            return new Cell(other, foreground, background, attributes);
        }
    }

    private final int columns;
    private final List<List<Cell>> lines = new ArrayList<>();

    EmulatedScreen(int columns, int rows) {
        this.columns = columns;
        for (int row = 0; row < rows; row++) lines.add(blankLine(Cell.blank("")));
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return lines.size();
    }

    public Cell cell(int row, int column) {
        return lines.get(row).get(column);
    }

    /** The row's text, without trailing spaces. */
    public String line(int row) {
        return lines.get(row).stream()
                .map(Cell::text)
                .collect(Collectors.joining())
                .stripTrailing();
    }

    public String text() {
        return IntStream.range(0, rows()).mapToObj(this::line).collect(Collectors.joining("\n"));
    }

    void put(int row, int column, Cell cell, int width) {
        fill(row, column, column + width, cell.withText(""));
        lines.get(row).set(column, cell);
    }

    void addMark(int row, int column, int mark) {
        int at = cell(row, column).text().isEmpty() ? column - 1 : column;
        lines.get(row).set(at, cell(row, at).withText(cell(row, at).text() + Character.toString(mark)));
    }

    void fill(int row, int from, int to, Cell blank) {
        cutAt(row, from);
        cutAt(row, to);
        for (int column = from; column < Math.min(to, columns); column++)
            lines.get(row).set(column, blank);
    }

    void insertCells(int row, int column, int count, Cell blank) {
        int inserted = Math.min(count, columns - column);
        cutAt(row, column);
        cutAt(row, columns - inserted);
        lines.get(row).subList(columns - inserted, columns).clear();
        lines.get(row).addAll(column, Collections.nCopies(inserted, blank));
    }

    void deleteCells(int row, int column, int count, Cell blank) {
        int deleted = Math.min(count, columns - column);
        cutAt(row, column);
        cutAt(row, column + deleted);
        lines.get(row).subList(column, column + deleted).clear();
        lines.get(row).addAll(Collections.nCopies(deleted, blank));
    }

    /** Scrolls the rows from top to bottom, both included: up for a positive count. */
    void scroll(int top, int bottom, int count, Cell blank) {
        for (int i = 0; i < Math.abs(count); i++) {
            lines.remove(count > 0 ? top : bottom);
            lines.add(count > 0 ? bottom : top, blankLine(blank));
        }
    }

    /** A wide character that an edit cuts in two leaves rubbish, which the editor must paint over. */
    private void cutAt(int row, int column) {
        if (column <= 0 || column >= columns || !cell(row, column).text().isEmpty()) return;
        Cell rubbish = cell(row, column).withText("\u2592");
        lines.get(row).set(column - 1, rubbish);
        lines.get(row).set(column, rubbish);
    }

    private List<Cell> blankLine(Cell blank) {
        return new ArrayList<>(Collections.nCopies(columns, blank));
    }
}
