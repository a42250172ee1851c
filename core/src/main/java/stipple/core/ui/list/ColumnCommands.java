package stipple.core.ui.list;

import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.PropertyChanges_Calls.previousSinglePropertyChange;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.lisp.builtin.TypePredicates_Calls.equal;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.EventPlaces_Calls.eventStart;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.ui.list.TableFormat_Calls.tabulatedListInitHeader;
import static stipple.core.ui.list.TableMode_Calls.tabulatedListPrint;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.display.Posn;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;

/** Sorting a table by a column, resizing columns, and moving among them. */
@Feature("tabulated-list")
final class ColumnCommands {
    private static final String KEY = "tabulated-list-mode-map: ";

    private final Lisp lisp;
    private final Buffers buffers;
    private final TableFormat format;
    private final TableRows rows;

    ColumnCommands(Lisp lisp, Buffers buffers, TableFormat format, TableRows rows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.format = format;
        this.rows = rows;
    }

    /** Sort by the column at point, or by the one numbered INDEX. Sorting by it again reverses the order. */
    @Command(value = "P", keys = KEY + "S")
    void tabulatedListSort(@Opt Object index) {
        sortBy(format.column(index == NIL ? indexAtPoint() : (int) prefixNumericValue(lisp, index)));
    }

    /** Sort by the column whose name EVENT clicked. */
    @Command("e")
    void tabulatedListColSort(Object event) {
        Posn click = new Posn(eventStart(lisp, event));
        Window window = click.window();
        if (window == null) return;
        try (Restore current = buffers.select(window.buffer())) {
            Object name = click.string() instanceof Cons string
                    ? getTextProperty(lisp, toLong(string.cdr), lisp.intern(TableFormat.COLUMN_NAME), string.car)
                    : rows.property(Math.max(window.buffer().begin(), click.position()), TableFormat.COLUMN_NAME);
            if (name == NIL) return;
            window.buffer().setPoint(window.point());
            sortBy(format.column(format.indexOf(name)));
            window.setPoint(window.buffer().point());
        }
    }

    private void sortBy(Column column) {
        if (column.order() == NIL) throw LispError.userError("Cannot sort by " + column.name());
        boolean again = equal(lisp, lisp.value(TableFormat.SORT_KEY), list(column.name()));
        lisp.set(TableFormat.SORT_KEY, cons(LispString.of(column.name()), bool(again)));
        showAgain();
    }

    /** Make the column at point COUNT characters wider. */
    @Command(value = "p", keys = KEY + "}")
    void tabulatedListWidenCurrentColumn(@Opt(1) long count) {
        int index = indexAtPoint();
        // The old vector may be a constant that other buffers share.
        Object[] columns = Cells.of(lisp.value(TableFormat.FORMAT)).clone();
        long width = LispString.checkLength(Math.max(1, format.column(index).width() + count));
        columns[index] = cons(car(columns[index]), cons(width, cddr(columns[index])));
        lisp.set(TableFormat.FORMAT, new LispVector(columns));
        showAgain();
        for (long left = buffers.current().point()
                        - buffers.current().lineStart(buffers.current().point());
                left > 0 && isBeyond(index);
                left--) buffers.current().setPoint(buffers.current().point() - 1);
    }

    private boolean isBeyond(int index) {
        return rows.property(NIL, TableFormat.COLUMN_NAME) instanceof LispString name && format.indexOf(name) > index;
    }

    /** Make the column at point COUNT characters narrower. */
    @Command(value = "p", keys = KEY + "{")
    void tabulatedListNarrowCurrentColumn(@Opt(1) long count) {
        ColumnCommands_Calls.tabulatedListWidenCurrentColumn(lisp, -count);
    }

    /** Move to the start of the next column of this row, or of the COUNTth. */
    @Command(value = "p", keys = KEY + "M-<right>")
    void tabulatedListNextColumn(@Opt(1) long count) {
        Buffer buffer = buffers.current();
        Symbol name = lisp.intern(TableFormat.COLUMN_NAME);
        long limit = count > 0 ? buffer.lineEnd(buffer.point()) : buffer.lineStart(buffer.point());
        for (long left = Math.abs(count); left > 0 && buffer.point() != limit; left--) {
            long next = toLong(
                    count > 0
                            ? nextSinglePropertyChange(lisp, buffer.point(), name, NIL, limit)
                            : previousSinglePropertyChange(lisp, buffer.point(), name, NIL, limit));
            if (rows.property(next, TableFormat.COLUMN_NAME) == NIL) return;
            buffer.setPoint(next);
        }
    }

    /** Move to the start of the previous column of this row, or of the COUNTth. */
    @Command(value = "p", keys = KEY + "M-<left>")
    void tabulatedListPreviousColumn(@Opt(1) long count) {
        ColumnCommands_Calls.tabulatedListNextColumn(lisp, -count);
    }

    private int indexAtPoint() {
        Object name = rows.property(NIL, TableFormat.COLUMN_NAME);
        if (name == NIL) throw LispError.userError("No column here");
        return format.indexOf(name);
    }

    private void showAgain() {
        if (lisp.isTrue("header-line-format")) tabulatedListInitHeader(lisp);
        tabulatedListPrint(lisp, true);
    }
}
