package stipple.app.writing.org.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/** A table as formulas see it: what their references and names mean. */
final class Sheet {
    private static final String ROW = "@(?:<+|>+|[-+]?I+(?:[-+]\\d{1,9})?|[-+]?\\d{1,9})";
    private static final String COLUMN = "\\$(?:<+|>+|[-+]?\\d{1,9})";
    private static final String FIELD = "(?:" + ROW + "(?:" + COLUMN + ")?|" + COLUMN + ")";
    static final String REFERENCE = FIELD + "(?:\\.\\.(?:" + FIELD + "|[-+]?I+(?:[-+]\\d{1,9})?))?";
    private static final Pattern ROW_PARTS = Pattern.compile("([-+]?)(I*)([-+]?\\d*)");

    record Cell(int row, int column) {}

    private final Grid grid;
    private final int[] dataRows;
    private final int[] numbers;
    private final int columns;
    private final Map<String, String> names = new HashMap<>();
    private final boolean marked;

    Sheet(Grid grid) {
        this.grid = grid;
        columns = grid.columns();
        dataRows =
                IntStream.range(0, grid.size()).filter(row -> !grid.isRule(row)).toArray();
        numbers = new int[grid.size()];
        for (int i = 0; i < dataRows.length; i++) numbers[dataRows[i]] = i + 1;
        marked = Arrays.stream(dataRows).anyMatch(row -> grid.get(row, 1).matches("[!$^_#*]"));
        if (marked) for (int row : dataRows) for (int column = 2; column <= columns; column++) readName(row, column);
    }

    private void readName(int row, int column) {
        String field = grid.get(row, column);
        switch (grid.get(row, 1)) {
            case "!" -> names.putIfAbsent(field, "$" + column);
            case "^" -> names.put(field, "@" + (numbers[row] - 1) + "$" + column);
            case "_" -> names.put(field, "@" + (numbers[row] + 1) + "$" + column);
            case "$" -> {
                String[] sides = field.split(" *= *", 2);
                if (sides.length == 2) names.put(sides[0], sides[1]);
            }
            default -> {}
        }
    }

    Grid grid() {
        return grid;
    }

    int number(int row) {
        return numbers[row];
    }

    /** The reference or value that the table gives this name. */
    @Nullable
    String named(String name) {
        return names.get(name);
    }

    /** The rows that column formulas fill: those marked # or *, or in a table without marks all below the heading. */
    int[] computedRows() {
        int first = grid.bodyStart();
        return Arrays.stream(dataRows)
                .filter(row -> marked ? grid.get(row, 1).matches("[#*]") : row >= first && !isSpecial(row))
                .toArray();
    }

    boolean isSpecial(int row) {
        List<String> fields = grid.rows().get(row);
        return grid.get(row, 1).matches("[!$^_/]")
                || (fields.stream().anyMatch(field -> !field.isEmpty())
                        && fields.stream()
                                .allMatch(field -> field.isEmpty()
                                        || Grid.COOKIE.matcher(field).matches()));
    }

    /** The fields of a reference, row by row, as seen from a field. */
    List<Cell> cells(String reference, Cell origin) {
        String[] ends = reference.split("\\.\\.", 2);
        Cell first = corner(ends[0], origin);
        Cell last = ends.length == 1 ? first : corner(ends[1].matches("[@$].*") ? ends[1] : "@" + ends[1], origin);
        int top = Math.min(first.row(), last.row());
        int bottom = Math.max(first.row(), last.row());
        if (ends.length == 1) top = bottom = grid.neighbour(top - 1, 1);
        if (top < 0 && ends.length == 1) throw outside(reference);
        List<Cell> cells = new ArrayList<>();
        for (int row = Math.max(0, top); row <= Math.min(bottom, grid.size() - 1); row++)
            for (int column = Math.min(first.column(), last.column());
                    !grid.isRule(row) && column <= Math.max(first.column(), last.column());
                    column++) cells.add(new Cell(row, column));
        return cells;
    }

    private Cell corner(String field, Cell origin) {
        int dollar = field.indexOf('$');
        int column = dollar < 0 ? origin.column() : column(field.substring(dollar + 1), origin.column());
        if (column < 1 || column > Grid.MOST_COLUMNS) throw outside(field);
        return new Cell(
                dollar == 0
                        ? origin.row()
                        : row(field.substring(1, dollar < 0 ? field.length() : dollar), origin.row()),
                column);
    }

    private int column(String written, int current) {
        if (written.startsWith("<")) return written.length();
        if (written.startsWith(">")) return columns + 1 - written.length();
        int number = Integer.parseInt(written);
        return number == 0 || !Character.isDigit(written.charAt(0)) ? current + number : number;
    }

    /** The index of a row or rule. The table's edges count as rules. */
    private int row(String written, int current) {
        if (written.startsWith("<")) return dataRow(written.length(), written);
        if (written.startsWith(">")) return dataRow(dataRows.length + 1 - written.length(), written);
        Matcher parts = ROW_PARTS.matcher(written);
        if (!parts.matches()) throw outside("@" + written);
        boolean relative = !parts.group(1).isEmpty();
        if (parts.group(2).isEmpty()) {
            int number = Integer.parseInt(written);
            return dataRow(relative || number == 0 ? numbers[current] + number : number, written);
        }
        int step = parts.group(1).equals("-") ? -1 : 1;
        int row = relative ? current : -1;
        for (int left = parts.group(2).length(); left > 0; ) {
            row += step;
            if (row < -1 || row > grid.size()) throw outside("@" + written);
            if (row == -1 || row == grid.size() || grid.isRule(row)) left--;
        }
        int offset = parts.group(3).isEmpty() ? 0 : Integer.parseInt(parts.group(3));
        int before = row < 0 ? 0 : grid.number(Math.min(row, grid.size() - 1));
        return offset == 0 ? row : dataRow(before + offset + (offset < 0 ? 1 : 0), written);
    }

    private int dataRow(int number, String written) {
        if (number < 1 || number > dataRows.length) throw outside("@" + written);
        return dataRows[number - 1];
    }

    String text(Cell cell) {
        if (cell.column() > grid.rows().get(cell.row()).size()) throw outside("$" + cell.column());
        return grid.get(cell.row(), cell.column());
    }

    private static LispError outside(String reference) {
        return LispError.userError("Reference " + reference + " leads outside the table");
    }
}
