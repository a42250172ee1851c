package stipple.app.writing.org.table;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toDouble;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import stipple.app.writing.org.base.ContextKeys;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Reads the table at point, writes it back, and moves among its fields. */
@Feature("org-table")
@Provides
final class Tables {
    static final String KEY = "org--table-map: ";

    /** The share of a column's fields that must be numbers for it to be aligned to the right. */
    @Defvar("0.5")
    static final String NUMBER_FRACTION = "org-table-number-fraction";

    private final Lisp lisp;
    private final OrgText text;
    private final ContextKeys context;
    private final TableOverlays overlays;

    Tables(Lisp lisp, OrgText text, ContextKeys context, TableOverlays overlays) {
        this.lisp = lisp;
        this.text = text;
        this.context = context;
        this.overlays = overlays;
    }

    /** Return t if point is on a row of a table. */
    @Defun
    boolean orgAtTableP() {
        return context.atTable();
    }

    /** Return t if point is on a rule of a table. */
    @Defun
    boolean orgAtTableHlineP() {
        return Grid.isRule(text.line());
    }

    Table current() {
        if (!context.atTable()) throw LispError.userError("Not at a table");
        return Table.at(text.document(), text.point());
    }

    /** The table, if point is in one of its fields. */
    Table inField() {
        Table table = current();
        if (table.onRule()
                || table.column() == 0
                || table.column() > table.grid().columns()) throw LispError.userError("Not in table data field");
        return table;
    }

    /** The table whose row, keywords or formulas point is on. */
    Table nearby() {
        if (context.atTable()) return current();
        OrgNode node = text.document().elementAt(text.point()).within(OrgKind.TABLE);
        if (node == null || node.contentsBegin() == 0) throw LispError.userError("Not at a table");
        return Table.at(text.document(), node.contentsBegin());
    }

    Table again(Table table) {
        return Table.at(text.document(), table.begin());
    }

    /** Writes the table's grid in its place, aligned, and goes to a field. */
    void write(Table table, int row, int column) {
        write(table, table.grid());
        goTo(table, row, column);
    }

    void write(Table table, Grid grid) {
        boolean described = lisp.isTrue("org-link-descriptive") && text.isOrg();
        writeLines(
                table,
                grid.lines(
                        table.indent(),
                        field -> OrgText.width(described ? OrgText.shown(field) : field),
                        toDouble(lisp.value(NUMBER_FRACTION))));
    }

    /** Changes only the text that differs, so that markers stay and an aligned table is not modified. */
    void writeLines(Table table, List<String> lines) {
        if (lines.equals(table.lines())) return;
        TableOverlays.View view = overlays.remove(table);
        if (lines.size() == table.lines().size()) {
            long start = table.begin();
            for (int row = 0; row < lines.size(); row++) {
                change(start, table.lines().get(row), lines.get(row));
                start += OrgText.length(lines.get(row)) + 1;
            }
        } else {
            if (table.end() == text.document().end()) text.insertAt(table.end(), "\n");
            change(
                    table.begin(),
                    String.join("\n", table.lines()) + "\n",
                    lines.isEmpty() ? "" : String.join("\n", lines) + "\n");
        }
        if (!lines.isEmpty() && !view.isPlain()) overlays.show(again(table), view);
    }

    private void change(long start, String old, String fresh) {
        if (old.equals(fresh)) return;
        int[] a = old.codePoints().toArray();
        int[] b = fresh.codePoints().toArray();
        int head = Arrays.mismatch(a, b);
        int tail = 0;
        while (head + tail < Math.min(a.length, b.length) && a[a.length - 1 - tail] == b[b.length - 1 - tail]) tail++;
        text.replace(start + head, start + a.length - tail, new String(b, head, b.length - tail - head));
    }

    void goTo(Table table, int row, int column) {
        text.goTo(text.buffer().lineStart(text.buffer().clamp(table.begin()), row));
        goToColumn(column);
    }

    void goToColumn(long column) {
        String line = text.line();
        int at = 0;
        for (long count = 0; count < column && line.indexOf('|', at) >= 0; count++) at = line.indexOf('|', at) + 1;
        if (column > 0 && line.startsWith(" ", at)) at++;
        text.goTo(text.lineStart() + line.codePointCount(0, at));
    }

    /** Align the table at point. */
    @Command(value = "*", keys = KEY + "<align>")
    void orgTableAlign() {
        Table table = current();
        write(table, table.row(), table.column());
    }

    /** Shrink the column at point to the width of its cookie, such as <10>, or show it whole again. With a PREFIX, shrink all that have a cookie; with two, show all. */
    @Command(value = "P", keys = KEY + "C-c TAB")
    void orgTableToggleColumnWidth(@Opt Object prefix) {
        if (OrgText.universals(prefix) > 1) Tables_Calls.orgTableExpand(lisp);
        else if (prefix != NIL) Tables_Calls.orgTableShrink(lisp);
        else
            changeView((table, view) -> {
                if (!view.shrunk().remove(table.column())) view.shrunk().add(Math.max(1, table.column()));
            });
    }

    /** Shrink the columns of this table that have a width cookie. */
    @Command
    void orgTableShrink() {
        changeView((table, view) -> IntStream.rangeClosed(1, table.grid().columns())
                .filter(column -> TableOverlays.cookieWidth(table.grid(), column) > 0)
                .forEach(view.shrunk()::add));
    }

    /** Show all columns of this table whole. */
    @Command
    void orgTableExpand() {
        changeView((table, view) -> view.shrunk().clear());
    }

    /** Show or hide the numbers of this table's rows and columns. */
    @Command(keys = "org-mode-map: C-c }")
    void orgTableToggleCoordinateOverlays() {
        Table table = current();
        TableOverlays.View view = overlays.remove(table);
        overlays.show(table, new TableOverlays.View(view.shrunk(), !view.numbered()));
    }

    private void changeView(BiConsumer<Table, TableOverlays.View> change) {
        Table table = current();
        TableOverlays.View view = overlays.remove(table);
        change.accept(table, view);
        overlays.show(table, view);
    }

    /** Shows the column at point whole, so that what is typed there can be seen. */
    void revealField() {
        if (overlays.isShrunkAt(text.point()))
            changeView((table, view) -> view.shrunk().remove(table.column()));
    }
}
