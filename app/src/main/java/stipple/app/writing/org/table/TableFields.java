package stipple.app.writing.org.table;

import static stipple.app.writing.org.table.TableRegions_Calls.orgTableCutRegion;
import static stipple.app.writing.org.table.Tables_Calls.orgTableAlign;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteBackwardChar;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteChar;
import static stipple.core.edit.typing.SelfInsertion_Calls.selfInsertCommand;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLong;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;
import stipple.core.text.CharWidth;

/** Moving among a table's fields, and typing in them. */
@Feature("org-table")
final class TableFields {
    /** Non-nil makes typing replace a field that TAB or RET has just moved to. */
    @Defvar("t")
    static final String AUTO_BLANK = "org-table-auto-blank-field";

    /** Non-nil makes TAB jump over a rule; nil makes it add a row before the rule. */
    @Defvar("t")
    static final String JUMPS = "org-table-tab-jumps-over-hlines";

    private static final List<String> ARRIVALS = List.of(
            "org-cycle",
            "org-return",
            "org-shifttab",
            "org-ctrl-c-ctrl-c",
            "org-table-next-field",
            "org-table-previous-field",
            "org-table-next-row",
            "org-table--return",
            "org-table--update");

    private final Lisp lisp;
    private final OrgText text;
    private final Caret caret;
    private final ThisCommand command;
    private final Tables tables;
    private final FormulaCommands formulas;

    TableFields(Lisp lisp, OrgText text, Caret caret, ThisCommand command, Tables tables, FormulaCommands formulas) {
        this.lisp = lisp;
        this.text = text;
        this.caret = caret;
        this.command = command;
        this.tables = tables;
        this.formulas = formulas;
    }

    /** Align the table and go to the next field, adding a row after the last. */
    @Command(value = "*", keys = Tables.KEY + "TAB")
    void orgTableNextField() {
        formulas.leaveField();
        Table table = tables.current();
        Grid grid = table.grid();
        if (!table.onRule() && table.column() < grid.columns()) {
            tables.write(table, table.row(), table.column() + 1);
            return;
        }
        int next = grid.neighbour(table.row(), 1);
        if (next < 0 || (next > table.row() + 1 && !lisp.isTrue(JUMPS))) addRow(table, 1);
        else tables.write(table, next, 1);
    }

    private void addRow(Table table, int column) {
        table.grid().addRow(table.row() + 1);
        String mark = table.grid().get(table.row(), 1);
        if (mark.matches("[#*$]")) table.grid().set(table.row() + 1, 1, mark);
        tables.write(table, table.row() + 1, column);
        formulas.renumber('@', Renumbering.inserted(table.grid().number(table.row() + 1)));
    }

    /** Align the table and go to the previous field. */
    @Command(value = "*", keys = Tables.KEY + "<backtab>")
    void orgTablePreviousField() {
        formulas.leaveField();
        Table table = tables.current();
        int above = table.grid().neighbour(table.row(), -1);
        if (!table.onRule() && table.column() > 1) tables.write(table, table.row(), table.column() - 1);
        else if (above >= 0) tables.write(table, above, table.grid().columns());
        else {
            tables.write(table, table.row(), table.column());
            throw LispError.userError("Cannot move to previous table field");
        }
    }

    /** Align the table and go down a row, adding one before a rule or at the end. */
    @Command("*")
    void orgTableNextRow() {
        formulas.leaveField();
        Table table = tables.current();
        if (table.grid().neighbour(table.row(), 1) == table.row() + 1)
            tables.write(table, table.row() + 1, table.column());
        else addRow(table, table.column());
    }

    /** Go down a row, or at either end of a row break the line. */
    @Command(name = "org-table--return", value = "*", keys = Tables.KEY + "RET")
    void returnKey() {
        if (caret.isBlankToLineEnd(caret.point()) || TableFields_Calls.orgTableCurrentColumn(lisp) == 0)
            caret.insert("\n");
        else TableFields_Calls.orgTableNextRow(lisp);
    }

    /** Go to the start of this field's text, or if already there of the previous field's; COUNT times. */
    @Command(value = "p", keys = Tables.KEY + "M-a")
    void orgTableBeginningOfField(long count) {
        for (long i = 0; i < Math.max(1, count); i++) {
            lisp.pollQuit();
            long origin = caret.point();
            int column = tables.current().column();
            if (column == 0) throw LispError.userError("No more table fields before the current");
            tables.goToColumn(column);
            if (caret.point() >= origin) TableFields_Calls.orgTablePreviousField(lisp);
        }
    }

    /** Go to the end of this field's text, or if already there of the next field's; COUNT times. */
    @Command(value = "p", keys = Tables.KEY + "M-e")
    void orgTableEndOfField(long count) {
        for (long i = 0; i < Math.max(1, count); i++) {
            lisp.pollQuit();
            Table table = tables.current();
            if (table.onRule() || textEnd() <= caret.point()) {
                if (table.column() >= table.grid().columns() && table.grid().neighbour(table.row(), 1) < 0) return;
                TableFields_Calls.orgTableNextField(lisp);
            }
            caret.goTo(textEnd());
        }
    }

    private long textEnd() {
        long end = caret.skipBackward(fieldEnd(), " ");
        return caret.buffer().charBefore(end) == '|' && caret.buffer().charAfter(end) == ' ' ? end + 1 : end;
    }

    private long fieldEnd() {
        long end = caret.point();
        for (long limit = caret.lineEnd(); end < limit && caret.buffer().charAfter(end) != '|'; ) end++;
        return end;
    }

    private long fieldStart() {
        long start = caret.point();
        for (long limit = caret.lineStart(); start > limit && caret.buffer().charBefore(start) != '|'; ) start--;
        return start;
    }

    private boolean isBetweenBars() {
        return fieldStart() > caret.lineStart() && fieldEnd() < caret.lineEnd();
    }

    /** Insert the character typed COUNT times, taking the room from the field's padding. */
    @Command(
            name = "org-table--self-insert",
            value = "*p",
            keys = Tables.KEY + "<self-insert>",
            properties = "delete-selection t")
    void selfInsert(long count) {
        tables.revealField();
        if (lisp.isTrue(AUTO_BLANK)
                && ARRIVALS.stream().anyMatch(command::follows)
                && isBetweenBars()
                && !Grid.isRule(text.line())) blank();
        command.countAs("self-insert-command");
        boolean padded = isBetweenBars() && !lisp.isTrue("overwrite-mode");
        long start = caret.point();
        selfInsertCommand(lisp, count);
        if (!padded || caret.point() <= start || !isBetweenBars()) return;
        long end = fieldEnd();
        long spare = end - Math.max(caret.point(), caret.skipBackward(end, " ")) - 1;
        long taken = Math.min(spare, OrgText.width(caret.buffer().text(start, caret.point())));
        if (taken > 0) caret.delete(end - taken, end);
    }

    /** Delete COUNT characters before point, and pad the field to its old width. */
    @Command(name = "org-table--delete-backward", value = "*p", keys = Tables.KEY + "DEL")
    void deleteBackward(long count) {
        deleteKeepingWidth(count == 1 ? caret.charBefore() : '|', () -> deleteBackwardChar(lisp, count));
    }

    /** Delete COUNT characters after point, and pad the field to its old width. */
    @Command(name = "org-table--delete-forward", value = "*p", keys = Tables.KEY + "C-d")
    void deleteForward(long count) {
        deleteKeepingWidth(count == 1 ? caret.charAfter() : '|', () -> deleteChar(lisp, count));
    }

    private void deleteKeepingWidth(int doomed, Runnable deletion) {
        tables.revealField();
        boolean padded = doomed != '|' && isBetweenBars() && !useRegionP(lisp) && !lisp.isTrue("overwrite-mode");
        deletion.run();
        if (padded) text.insertAt(fieldEnd(), " ".repeat(CharWidth.of(doomed)));
    }

    /** Empty the field at point, or those in the region. */
    @Command("*")
    void orgTableBlankField() {
        tables.inField();
        if (useRegionP(lisp)) orgTableCutRegion(lisp, regionBeginning(lisp), regionEnd(lisp));
        else blank();
    }

    private void blank() {
        long start = fieldStart();
        long end = fieldEnd();
        text.replace(
                start,
                end,
                " ".repeat(OrgText.width(OrgText.shown(caret.buffer().text(start, end)))));
        caret.goTo(Math.min(end, start + 1));
    }

    /** Return the number of the column at point, from 1. */
    @Defun
    long orgTableCurrentColumn() {
        return Table.columnAt(text.document(), text.point());
    }

    /** Return the number of the row at point, from 1. Rules do not count. */
    @Defun({"org-table-current-dline", "org-table-current-line"})
    long orgTableCurrentDline() {
        Table table = tables.current();
        return table.grid().number(table.row());
    }

    /** Go to this COLUMN of the row. */
    @Command("p")
    void orgTableGotoColumn(long column) {
        tables.goToColumn(column);
    }

    /** Go to the row of this NUMBER, and return t if there is one. */
    @Defun
    boolean orgTableGotoLine(long number) {
        Table table = tables.current();
        int row = rowNumbered(table, number);
        if (row >= 0) tables.goTo(table, row, 0);
        return row >= 0;
    }

    private static int rowNumbered(Table table, long number) {
        int row = -1;
        for (long i = 0; i < number && (i == 0 || row >= 0); i++)
            row = table.grid().neighbour(row, 1);
        return row;
    }

    /** Return the text of the field in this LINE and COLUMN. Either may be nil for the current one. */
    @Defun
    @Nullable
    String orgTableGet(Object line, Object column) {
        Table table = tables.current();
        int row = line == NIL ? table.row() : rowNumbered(table, toLong(line));
        return row < 0 ? null : table.grid().get(row, column == NIL ? table.column() : toInt(column));
    }

    /** Put VALUE in the field in this LINE and COLUMN. With ALIGN, align the table. */
    @Defun
    void orgTablePut(Object line, Object column, String value, @Opt boolean align) {
        try (Restore back = text.visit(NIL)) {
            Object target = column == NIL ? (Object) TableFields_Calls.orgTableCurrentColumn(lisp) : column;
            if (line != NIL && !TableFields_Calls.orgTableGotoLine(lisp, toLong(line)))
                throw LispError.userError("No such row");
            TableFields_Calls.orgTableGetField(lisp, target, value);
            if (align) orgTableAlign(lisp);
        }
    }

    /** Return the field at point, or in this COLUMN, with its padding. Put REPLACEMENT there, if it is given. */
    @Defun
    String orgTableGetField(@Opt Object column, @Nullable String replacement) {
        if (column != NIL) tables.goToColumn(toLong(column));
        long start = fieldStart();
        if (start == caret.lineStart() || start == caret.lineEnd()) return "";
        String field = caret.buffer().text(start, fieldEnd());
        if (replacement != null) text.replace(start, fieldEnd(), replacement.isEmpty() ? " " : replacement);
        caret.goTo(Math.min(start + 1, caret.lineEnd()));
        return field;
    }

    /** Return the position at which this table begins. */
    @Defun
    long orgTableBegin() {
        return tables.current().begin();
    }

    /** Return the position after this table's last row. */
    @Defun
    long orgTableEnd() {
        return text.document().nextLine(tables.current().end());
    }

    /** Return the table at point, or the one in SOURCE, as a list of rows, each a list of strings or `hline'. */
    @Defun
    Object orgTableToLisp(@Nullable String source) {
        Grid grid = source == null
                ? tables.current().grid()
                : Grid.parse(source.lines().filter(Table::isRow).toList());
        return grid.toLisp(lisp, LispString::of);
    }
}
