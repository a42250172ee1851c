package stipple.app.writing.org.table;

import static stipple.app.writing.org.table.Tables_Calls.orgTableAlign;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.typing.Newlines_Calls.openLine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import stipple.app.writing.org.base.OrgText;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Adding, removing and moving rows, columns and fields. */
@Feature("org-table")
final class TableShape {
    private final Lisp lisp;
    private final OrgText text;
    private final LineColumns columns;
    private final Tables tables;
    private final FormulaCommands formulas;

    TableShape(Lisp lisp, OrgText text, LineColumns columns, Tables tables, FormulaCommands formulas) {
        this.lisp = lisp;
        this.text = text;
        this.columns = columns;
        this.tables = tables;
        this.formulas = formulas;
    }

    /** Insert an empty row above this one, or with a prefix argument BELOW it. */
    @Command(
            value = "*P",
            keys = {Tables.KEY + "M-S-<down>"})
    void orgTableInsertRow(@Opt boolean below) {
        Table table = tables.current();
        int row = table.row() + (below ? 1 : 0);
        String mark = table.grid().get(table.row(), 1);
        table.grid().addRow(row);
        if (mark.matches("[#*$]")) table.grid().set(row, 1, mark);
        tables.write(table, row, 1);
        formulas.renumber('@', Renumbering.inserted(table.grid().number(row)));
    }

    /** Open a row above this one, or at the very start of the text an empty line. */
    @Command(name = "org-table--open-line", value = "*", keys = Tables.KEY + "C-o")
    void openRow() {
        if (text.point() == 1) openLine(lisp, 1L);
        else TableShape_Calls.orgTableInsertRow(lisp);
    }

    /** Kill this row. */
    @Command(value = "*", keys = Tables.KEY + "M-S-<up>")
    void orgTableKillRow() {
        Table table = tables.current();
        long column = columns.column();
        killRegion(lisp, text.lineStart(), text.document().nextLine(text.point()));
        if (table.lines().size() == 1) return;
        tables.goTo(table, Math.min(table.row(), table.lines().size() - 2), 0);
        columns.moveToColumn(column);
        if (!table.onRule())
            formulas.renumber('@', Renumbering.removed(table.grid().number(table.row())));
    }

    /** Move this row down, or UP. */
    @Command("*P")
    void orgTableMoveRow(@Opt boolean up) {
        Table table = tables.current();
        int other = table.row() + (up ? -1 : 1);
        if (other < 0 || other >= table.lines().size()) throw LispError.userError("Cannot move row further");
        long column = columns.column();
        List<String> lines = new ArrayList<>(table.lines());
        Collections.swap(lines, table.row(), other);
        tables.writeLines(table, lines);
        tables.goTo(table, other, 0);
        columns.moveToColumn(column);
        if (!table.onRule() && !table.grid().isRule(other))
            formulas.renumber(
                    '@',
                    Renumbering.swapped(
                            table.grid().number(table.row()), table.grid().number(other)));
    }

    /** Move this row up. */
    @Command(value = "*", keys = Tables.KEY + "M-<up>")
    void orgTableMoveRowUp() {
        TableShape_Calls.orgTableMoveRow(lisp, true);
    }

    /** Move this row down. */
    @Command(value = "*", keys = Tables.KEY + "M-<down>")
    void orgTableMoveRowDown() {
        TableShape_Calls.orgTableMoveRow(lisp, false);
    }

    /** Insert a rule below this row, or with a prefix argument ABOVE it. */
    @Command(value = "*P", keys = Tables.KEY + "C-c -")
    void orgTableInsertHline(@Opt boolean above) {
        if (!tables.current().line().stripTrailing().endsWith("|")) orgTableAlign(lisp);
        Table table = tables.current();
        long column = columns.column();
        String indent = OrgText.indentOf(table.line());
        String[] fields = table.line().trim().substring(1).split(table.onRule() ? "[|+]" : "\\|");
        List<String> lines = new ArrayList<>(table.lines());
        lines.add(
                table.row() + (above ? 0 : 1),
                Arrays.stream(fields)
                        .map(field -> "-".repeat(Math.max(1, OrgText.width(OrgText.shown(field)))))
                        .collect(Collectors.joining("+", indent + "|", "|")));
        tables.writeLines(table, lines);
        tables.goTo(table, table.row() + (above ? 1 : 0), 0);
        columns.moveToColumn(column);
    }

    /** Insert a rule below this row, and go to the row after it: to its first field, or with a prefix argument to the SAME column. */
    @Command(value = "*P", keys = Tables.KEY + "C-c RET")
    void orgTableHlineAndMove(@Opt boolean same) {
        formulas.leaveField();
        Table table = tables.current();
        Grid grid = table.grid();
        int row = table.row() + 2;
        grid.rows().add(row - 1, List.of());
        boolean added = row == grid.size() || grid.isRule(row);
        if (added) grid.addRow(row);
        tables.write(table, row, same ? table.column() : 1);
        if (added) formulas.renumber('@', Renumbering.inserted(grid.number(row)));
    }

    /** The table, with point moved into the nearest field of its row. */
    private Table inColumn() {
        Table table = tables.current();
        if (table.onRule()) throw LispError.userError("Not in table data field");
        int nearest = Math.max(1, Math.min(table.column(), table.grid().columns()));
        if (nearest != table.column()) tables.goToColumn(nearest);
        return tables.current();
    }

    /** Insert an empty column before this one. */
    @Command(value = "*", keys = Tables.KEY + "M-S-<right>")
    void orgTableInsertColumn() {
        Table table = tables.current();
        int column = Math.max(1, Math.min(table.column(), table.grid().columns() + 1));
        table.grid().data().forEach(row -> row.add(column - 1, ""));
        tables.write(table, table.row(), column);
        formulas.renumber('$', Renumbering.inserted(column));
    }

    /** Delete this column. */
    @Command(value = "*", keys = Tables.KEY + "M-S-<left>")
    void orgTableDeleteColumn() {
        Table table = inColumn();
        for (List<String> row : table.grid().data()) {
            row.remove(table.column() - 1);
            if (row.isEmpty()) row.add("");
        }
        tables.write(table, table.row(), table.column());
        formulas.renumber('$', Renumbering.removed(table.column()));
    }

    /** Move this column to the right, or LEFT. */
    @Command("*P")
    void orgTableMoveColumn(@Opt boolean left) {
        Table table = inColumn();
        int other = table.column() + (left ? -1 : 1);
        if (other < 1 || other > table.grid().columns())
            throw LispError.userError("Cannot move column further " + (left ? "left" : "right"));
        table.grid().data().forEach(row -> Collections.swap(row, table.column() - 1, other - 1));
        tables.write(table, table.row(), other);
        formulas.renumber('$', Renumbering.swapped(table.column(), other));
    }

    /** Move this column to the left. */
    @Command(value = "*", keys = Tables.KEY + "M-<left>")
    void orgTableMoveColumnLeft() {
        TableShape_Calls.orgTableMoveColumn(lisp, true);
    }

    /** Move this column to the right. */
    @Command(value = "*", keys = Tables.KEY + "M-<right>")
    void orgTableMoveColumnRight() {
        TableShape_Calls.orgTableMoveColumn(lisp, false);
    }

    /** Swap this field with the one above. */
    @Command(value = "*", keys = Tables.KEY + "S-<up>")
    void orgTableMoveCellUp() {
        moveCell(-1, 0);
    }

    /** Swap this field with the one below. */
    @Command(value = "*", keys = Tables.KEY + "S-<down>")
    void orgTableMoveCellDown() {
        moveCell(1, 0);
    }

    /** Swap this field with the one to its left. */
    @Command(value = "*", keys = Tables.KEY + "S-<left>")
    void orgTableMoveCellLeft() {
        moveCell(0, -1);
    }

    /** Swap this field with the one to its right. */
    @Command(value = "*", keys = Tables.KEY + "S-<right>")
    void orgTableMoveCellRight() {
        moveCell(0, 1);
    }

    private void moveCell(int down, int right) {
        Table table = tables.inField();
        Grid grid = table.grid();
        int row = down == 0 ? table.row() : grid.neighbour(table.row(), down);
        int column = table.column() + right;
        if (row < 0 || column < 1 || column > grid.columns()) throw LispError.userError("Cannot move cell further");
        String field = table.field();
        grid.set(table.row(), table.column(), grid.get(row, column));
        grid.set(row, column, field);
        tables.write(table, row, column);
    }

    /** Turn this table's rows into columns. Its rules go. */
    @Command("*")
    void orgTableTransposeTableAtPoint() {
        Table table = tables.current();
        if (table.grid().data().isEmpty()) throw LispError.userError("This table has no fields");
        Grid turned = table.grid().transposed();
        tables.write(table, turned);
        tables.goTo(
                table,
                Math.max(1, Math.min(table.column(), turned.size())) - 1,
                table.grid().number(table.row()));
    }
}
