package stipple.app.language.prose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.app.language.SourceText;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.text.CharWidth;

/** Markdown's tables: lining them up, and editing by cells, rows and columns. */
@Feature("markdown-mode")
final class MarkdownTables {
    private static final String KEY = "markdown-mode-map: C-c ";
    private static final Pattern RULE = Pattern.compile(":?-+:?");

    /** The rows of the table at point, and the cell that point is in. */
    private static final class Table {
        final List<List<String>> rows = new ArrayList<>();
        int row;
        int column;

        boolean isRule(int index) {
            return index == 1
                    && index < rows.size()
                    && rows.get(1).stream().anyMatch(RULE.asMatchPredicate())
                    && rows.get(1).stream()
                            .allMatch(
                                    cell -> cell.isEmpty() || RULE.matcher(cell).matches());
        }

        int width() {
            return rows.stream().mapToInt(List::size).max().orElse(1);
        }

        List<String> emptyRow() {
            return new ArrayList<>(Collections.nCopies(width(), ""));
        }
    }

    private final Lisp lisp;
    private final Caret caret;
    private final SourceText text;

    MarkdownTables(Lisp lisp, Caret caret, SourceText text) {
        this.lisp = lisp;
        this.caret = caret;
        this.text = text;
    }

    private boolean isRow(long line) {
        return text.at(text.skipBlanks(line)) == '|' && text.isCode(line);
    }

    /** Return t if point is in a table. */
    @Defun
    boolean markdownTableAtPointP() {
        return isRow(caret.lineStart());
    }

    private static List<String> cellsOf(String line) {
        return new ArrayList<>(List.of(line.split("(?<!\\\\)\\|", -1)));
    }

    private void change(Consumer<Table> change) {
        if (!MarkdownTables_Calls.markdownTableAtPointP(lisp)) throw LispError.userError("Not at a table");
        Buffer buffer = caret.buffer();
        long start = caret.lineStart();
        long end = caret.lineEnd();
        while (start > buffer.begin() && isRow(buffer.lineStart(start - 1))) start = buffer.lineStart(start - 1);
        while (end < buffer.end() && isRow(end + 1)) end = buffer.lineEnd(end + 1);
        Table table = new Table();
        for (String line : buffer.text(start, end).split("\n", -1)) {
            List<String> cells = cellsOf(line.strip());
            cells.remove(0);
            if (cells.size() > 1 && cells.get(cells.size() - 1).isEmpty()) cells.remove(cells.size() - 1);
            cells.replaceAll(String::strip);
            table.rows.add(cells);
        }
        int width = table.width();
        for (List<String> row : table.rows) while (row.size() < width) row.add("");
        table.row = (int) buffer.newlinesBetween(start, caret.point());
        table.column = Math.max(
                0,
                Math.min(
                        width - 1,
                        cellsOf(buffer.text(caret.lineStart(), caret.point())).size() - 2));
        change.accept(table);
        String margin = buffer.text(start, text.skipBlanks(start));
        List<List<String>> laid = laidOut(table);
        String drawn = laid.stream()
                .map(row -> margin + "|" + String.join("|", row) + "|")
                .collect(Collectors.joining("\n"));
        if (!drawn.equals(buffer.text(start, end))) buffer.replace(start, end, drawn);
        int row = Math.min(table.row, laid.size() - 1);
        String before = margin + "|"
                + laid.get(row).subList(0, Math.min(table.column, table.width() - 1)).stream()
                        .map(cell -> cell + "|")
                        .collect(Collectors.joining());
        caret.goTo(buffer.lineStart(start, row) + before.codePointCount(0, before.length()) + 1);
    }

    private static List<List<String>> laidOut(Table table) {
        List<List<String>> laid =
                table.rows.stream().<List<String>>map(row -> new ArrayList<>()).toList();
        boolean ruled = table.isRule(1);
        for (int column = 0; column < table.width(); column++) {
            String rule = ruled ? table.rows.get(1).get(column) : "";
            int width = 1;
            for (int row = 0; row < laid.size(); row++)
                if (!(ruled && row == 1))
                    width = Math.max(width, CharWidth.of(table.rows.get(row).get(column)));
            for (int row = 0; row < laid.size(); row++) {
                String cell = table.rows.get(row).get(column);
                int spare = Math.max(0, width - CharWidth.of(cell));
                int left = !rule.endsWith(":") ? 0 : rule.startsWith(":") ? spare / 2 : spare;
                laid.get(row)
                        .add(
                                ruled && row == 1
                                        ? (rule.startsWith(":") ? ":" : "-")
                                                + "-".repeat(width)
                                                + (rule.endsWith(":") ? ":" : "-")
                                        : " ".repeat(left + 1) + cell + " ".repeat(spare - left + 1));
            }
        }
        return laid;
    }

    /** Line up the table at point. */
    @Command(value = "*", keys = KEY + "C-d")
    void markdownTableAlign() {
        change(table -> {});
    }

    /** Line up the table and move to the next cell, adding a row after the last. */
    @Command("*")
    void markdownTableForwardCell() {
        change(table -> {
            if (!table.isRule(table.row) && ++table.column < table.width()) return;
            table.column = 0;
            if (table.isRule(++table.row)) table.row++;
            if (table.row == table.rows.size()) table.rows.add(table.emptyRow());
        });
    }

    /** Line up the table and move to the previous cell. */
    @Command(value = "*", keys = KEY + "<backtab>")
    void markdownTableBackwardCell() {
        change(table -> {
            if (table.column > 0 || table.row == 0) {
                table.column = Math.max(0, table.column - 1);
                return;
            }
            table.column = table.width() - 1;
            if (table.isRule(--table.row)) table.row--;
        });
    }

    /** Insert a row above this one; with BELOW, or in the heading, below it. */
    @Command(value = "*P", keys = KEY + "S-<down>")
    void markdownTableInsertRow(@Opt boolean below) {
        change(table -> {
            table.row = Math.max(table.isRule(1) ? 2 : 0, table.row + (below ? 1 : 0));
            table.rows.add(table.row, table.emptyRow());
        });
    }

    /** Delete this row. */
    @Command(value = "*", keys = KEY + "S-<up>")
    void markdownTableDeleteRow() {
        change(table -> {
            if (table.rows.size() == 1 || (table.row < 2 && table.isRule(1)))
                throw LispError.userError("A table needs its heading");
            table.rows.remove(table.row);
        });
    }

    /** Insert a column left of this one. */
    @Command(value = "*", keys = KEY + "S-<right>")
    void markdownTableInsertColumn() {
        change(table -> table.rows.forEach(row -> row.add(table.column, "")));
    }

    /** Delete this column. */
    @Command(value = "*", keys = KEY + "S-<left>")
    void markdownTableDeleteColumn() {
        change(table -> {
            if (table.width() == 1) throw LispError.userError("Can’t delete the only column");
            table.rows.forEach(row -> row.remove(table.column));
        });
    }

    /** Swaps the row or the column with its neighbour. */
    void move(int down, int right) {
        change(table -> {
            int row = table.row + down;
            int column = table.column + right;
            int first = down != 0 && table.isRule(1) ? 2 : 0;
            if (Math.min(row, table.row) < first || row >= table.rows.size() || column < 0 || column >= table.width())
                throw LispError.userError("Can’t move it further");
            Collections.swap(table.rows, table.row, row);
            for (List<String> cells : table.rows) Collections.swap(cells, table.column, column);
            table.row = row;
            table.column = column;
        });
    }

    /** Insert an empty table of so many ROWS and COLUMNS. */
    @Command(value = "*nRows: \nnColumns: ", keys = KEY + "C-s t")
    void markdownInsertTable(int rows, int columns) {
        if (rows < 1 || columns < 1 || (long) rows * columns > 100_000)
            throw LispError.userError("A table has 1 to 100,000 cells");
        if (!caret.atLineStart()) caret.insert("\n");
        long start = caret.point();
        String row = "|" + "   |".repeat(columns) + "\n";
        caret.insert(row + "|" + "---|".repeat(columns) + "\n" + row.repeat(rows));
        caret.goTo(start + 2);
    }
}
