package stipple.app.writing.org.table;

import static stipple.app.writing.org.table.RadioTables_Calls.orgtblSendTable;
import static stipple.app.writing.org.table.TableShape_Calls.orgTableInsertColumn;
import static stipple.app.writing.org.table.Tables_Calls.orgAtTableP;
import static stipple.app.writing.org.table.Tables_Calls.orgTableAlign;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;

/** Entering formulas, and recalculating tables. A table is written only when all its formulas have been computed. */
@Feature("org-table")
final class FormulaCommands {
    /** Non-nil takes a field that starts with = or := for a formula when point leaves it. */
    @Defvar("t")
    static final String INLINE = "org-table-formula-evaluate-inline";

    /** Non-nil recalculates a row marked # when point leaves one of its fields. */
    @Defvar("t")
    static final String AUTOMATIC = "org-table-allow-automatic-line-recalculation";

    private static final int ITERATIONS = 10;

    private final Lisp lisp;
    private final OrgText text;
    private final Tables tables;
    private final StoredFormulas stored;
    private final Lazy<FormulaValues> values;
    private final Lazy<RadioTables> radio;

    FormulaCommands(
            Lisp lisp,
            OrgText text,
            Tables tables,
            StoredFormulas stored,
            Lazy<FormulaValues> values,
            Lazy<RadioTables> radio) {
        this.lisp = lisp;
        this.text = text;
        this.tables = tables;
        this.stored = stored;
        this.values = values;
        this.radio = radio;
    }

    void renumber(char sign, Renumbering change) {
        if (orgAtTableP(lisp)) stored.renumber(tables.current(), sign, change);
    }

    /** Takes up a formula that was typed in the field, and recalculates a marked row. */
    void leaveField() {
        String field = tables.current().field();
        // =text= is verbatim markup.
        if (lisp.isTrue(INLINE) && field.matches(":?=.*[^=]"))
            enter(field.startsWith(":"), field.substring(field.indexOf('=') + 1));
        recalculateMarkedRow();
    }

    void recalculateMarkedRow() {
        if (lisp.isTrue(AUTOMATIC) && text.line().matches("\\s*\\| *# *\\|.*"))
            FormulaCommands_Calls.orgTableRecalculate(lisp);
    }

    /** Align the table, taking up a formula typed in this field. With a PREFIX, or at the table's first character, recalculate it. */
    @Command(name = "org-table--update", value = "*P", keys = Tables.KEY + "C-c C-c")
    void update(Object prefix) {
        Table table = tables.current();
        if (text.point() == table.begin()) {
            FormulaCommands_Calls.orgTableRecalculate(lisp, prefix == NIL ? T : prefix);
        } else {
            leaveField();
            if (prefix != NIL) FormulaCommands_Calls.orgTableRecalculate(lisp, prefix);
        }
        orgTableAlign(lisp);
        if (radio.get().isSender(table)) orgtblSendTable(lisp);
    }

    /** Recalculate this row and the field formulas; with a prefix argument, ALL rows; with two, again until nothing changes. */
    @Command(value = "*P", keys = Tables.KEY + "C-c *")
    void orgTableRecalculate(@Opt Object all) {
        if (OrgText.universals(all) > 1 || isSymbol(all, "iterate")) {
            FormulaCommands_Calls.orgTableIterate(lisp);
            return;
        }
        Table table = tables.current();
        List<Formula> formulas = stored.of(table);
        if (formulas.isEmpty()) return;
        compute(table, formulas, all != NIL);
        tables.write(table, table.row(), table.column());
    }

    /** Recalculate the table above by the formulas on this line. */
    @Command(name = "org-table-calc-current-TBLFM", value = "*", keys = "org--formula-map: C-c C-c")
    void applyLine() {
        Table table = tables.nearby();
        List<Formula> formulas = stored.onLine(text.lineStart());
        if (formulas.isEmpty()) return;
        compute(table, formulas, true);
        tables.write(table, table.grid());
    }

    private void compute(Table table, List<Formula> formulas, boolean all) {
        Grid grid = table.grid();
        if (grid.data().isEmpty()) return;
        values.get().forgetRemotes();
        Sheet sheet = new Sheet(grid);
        Map<Integer, Formula> columns = new LinkedHashMap<>();
        Map<Sheet.Cell, Formula> fields = new LinkedHashMap<>();
        Set<String> targets = new HashSet<>();
        for (Formula formula :
                formulas.stream().sorted(Comparator.comparing(Formula::target)).toList()) {
            if (!targets.add(formula.target()))
                throw LispError.userError(
                        "Double definition `" + formula.target() + "=' in TBLFM line, please fix by hand");
            String reference = reference(formula, sheet);
            List<Sheet.Cell> cells = sheet.cells(reference, new Sheet.Cell(grid.neighbour(-1, 1), 1));
            if (reference.contains("@")) for (Sheet.Cell cell : cells) fields.put(cell, formula);
            else for (Sheet.Cell cell : cells) columns.put(cell.column(), formula);
        }
        columns.keySet().forEach(grid::widenTo);
        int[] rows = all
                ? sheet.computedRows()
                : table.onRule() || sheet.isSpecial(table.row()) ? new int[0] : new int[] {table.row()};
        for (int row : rows)
            columns.forEach((column, formula) -> {
                Sheet.Cell cell = new Sheet.Cell(row, column);
                if (!fields.containsKey(cell)) set(sheet, cell, formula);
            });
        fields.forEach((cell, formula) -> {
            if (cell.column() > grid.rows().get(cell.row()).size())
                throw LispError.userError("Missing columns in the table for " + formula.target());
            set(sheet, cell, formula);
        });
    }

    /** What the formula sets, with names resolved. A row alone means all its fields. */
    private static String reference(Formula formula, Sheet sheet) {
        String target = Objects.requireNonNullElse(sheet.named(formula.target().substring(1)), formula.target());
        if (!target.matches(Sheet.REFERENCE)) throw LispError.userError("Unknown field in formula: " + formula);
        return target.contains("$") || target.contains("..") ? target : target + "$<.." + target + "$>";
    }

    private void set(Sheet sheet, Sheet.Cell cell, Formula formula) {
        sheet.grid().set(cell.row(), cell.column(), values.get().compute(formula, sheet, cell));
    }

    /** Recalculate this table until it no longer changes, at most LIMIT times; by default 10. */
    @Command("*P")
    void orgTableIterate(@Opt Object limit) {
        tables.current();
        converge(
                limit == NIL ? ITERATIONS : ThisCommand.numeric(limit),
                () -> FormulaCommands_Calls.orgTableRecalculate(lisp, T));
    }

    private void converge(long limit, Runnable step) {
        for (long count = 1; count <= limit; count++) {
            lisp.pollQuit();
            String before = text.document().text(1, text.document().end());
            step.run();
            if (before.equals(text.document().text(1, text.document().end()))) {
                lisp.message(count == 1 ? "Table was already stable" : "Convergence after " + count + " iterations");
                return;
            }
        }
        throw LispError.userError("No convergence after " + limit + " iterations");
    }

    /** Recalculate every table in the buffer. */
    @Command("*")
    void orgTableRecalculateBufferTables() {
        long[] starts = text.document().root().all(OrgKind.TABLE).stream()
                .mapToLong(OrgNode::contentsBegin)
                .filter(start -> start > 0)
                .toArray();
        try (Restore whole = text.visit(NIL)) {
            text.forEach(starts, () -> FormulaCommands_Calls.orgTableRecalculate(lisp, T));
        }
    }

    /** Recalculate every table in the buffer until none changes. */
    @Command("*")
    void orgTableIterateBufferTables() {
        converge(ITERATIONS, () -> FormulaCommands_Calls.orgTableRecalculateBufferTables(lisp));
    }

    /** Ask for this column's formula, or with a PREFIX this field's, store it and apply it here. An empty one is removed. With two, put the formula in the field for editing. EQUATION is the formula. */
    @Command(value = "*P", keys = "org-mode-map: C-c =")
    void orgTableEvalFormula(@Opt Object prefix, @Nullable String equation) {
        Table table = tables.inField();
        if (OrgText.universals(prefix) > 1) {
            Formula active = activeFormula(table);
            if (active == null) throw LispError.userError("No formula active for the current field");
            table.grid().set(table.row(), table.column(), (active.isForColumn() ? "=" : ":=") + active.body());
            tables.write(table, table.row(), table.column());
            return;
        }
        String target = target(table, prefix != NIL);
        String old = stored.of(table).stream()
                .filter(each -> each.target().equals(target))
                .map(Formula::body)
                .findFirst()
                .orElse("");
        enter(
                prefix != NIL,
                equation != null
                        ? equation
                        : toText(readString(
                                lisp,
                                LispString.of((prefix != NIL ? "Field" : "Column") + " formula " + target + "="),
                                LispString.of(old))));
    }

    private static String target(Table table, boolean field) {
        return (field ? "@" + table.grid().number(table.row()) : "") + "$" + table.column();
    }

    private void enter(boolean field, String written) {
        Table table = tables.inField();
        Formula formula = new Formula(
                target(table, field), Formula.numbered(written.trim().replaceFirst("^= *", "")));
        List<Formula> formulas = new ArrayList<>(stored.of(table));
        formulas.removeIf(
                each -> each.target().equals(formula.target()) || each.target().equals(target(table, true)));
        if (!formula.body().isEmpty()) {
            formulas.add(formula);
            values.get().forgetRemotes();
            set(new Sheet(table.grid()), new Sheet.Cell(table.row(), table.column()), formula);
        }
        stored.store(table, formulas);
        tables.write(table, table.row(), table.column());
    }

    private @Nullable Formula activeFormula(Table table) {
        Sheet sheet = new Sheet(table.grid());
        Sheet.Cell here = new Sheet.Cell(table.row(), table.column());
        return stored.of(table).stream()
                .filter(formula -> sheet.cells(reference(formula, sheet), here).contains(here))
                .min(Comparator.comparing(Formula::isForColumn))
                .orElse(null);
    }

    /** Show this field's reference and formula. */
    @Command(keys = "org-mode-map: C-c ?")
    void orgTableFieldInfo() {
        Table table = tables.inField();
        Formula formula = activeFormula(table);
        lisp.message("line @" + table.grid().number(table.row()) + ", col $" + table.column() + ", ref "
                + target(table, true) + (formula == null ? "" : ", formula: " + formula));
    }

    /** Give this row the next of the marks # * ! $ _ ^ or none, adding a column for marks if there is none. */
    @Command(value = "*", keys = "org-mode-map: C-#")
    void orgTableRotateRecalcMarks() {
        List<String> marks = List.of("", "#", "*", "!", "$", "_", "^", "", "/");
        int column = tables.inField().column();
        if (!tables.current().grid().data().stream().allMatch(row -> marks.contains(row.get(0)))) {
            tables.goToColumn(1);
            orgTableInsertColumn(lisp);
            column++;
        }
        Table table = tables.current();
        table.grid()
                .set(table.row(), 1, marks.get((marks.indexOf(table.grid().get(table.row(), 1)) + 1) % marks.size()));
        tables.write(table, table.row(), column);
    }
}
