package stipple.core.ui.list;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.ui.list.TableFormat_Calls.tabulatedListInitHeader;
import static stipple.core.ui.list.TableMode_Calls.tabulatedListRevert;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListGetEntry;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListGetId;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListSetCol;

import java.util.List;
import java.util.function.Supplier;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;

/** How a Java feature uses a buffer whose mode derives from `tabulated-list-mode'. All of it acts on the current buffer. */
public final class ListBuffers {
    private final Lisp lisp;
    private final Buffers buffers;
    private final TableRows rows;

    ListBuffers(Lisp lisp, Buffers buffers, TableRows rows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.rows = rows;
    }

    /** Shows the rows under the names of the columns. They are asked for again whenever the buffer is reverted. */
    public void show(List<Column> columns, Supplier<List<Row>> source) {
        showWithoutHeading(columns, source);
        tabulatedListInitHeader(lisp);
    }

    public void showWithoutHeading(List<Column> columns, Supplier<List<Row>> source) {
        lisp.setLocal(
                TableFormat.FORMAT,
                new LispVector(
                        columns.stream().map(column -> column.describe(lisp)).toArray()));
        Object fetch = JavaFunction.running(
                "list-rows",
                () -> lisp.setLocal(
                        TableMode.ENTRIES, source.get().stream().map(Row::entry).toList()));
        addHook(lisp, lisp.intern(TableMode.REVERT_HOOK), fetch, NIL, true);
        refresh();
    }

    /** Fetches the rows again. Point stays on the line with the same number, whichever row that now is. */
    public void refresh() {
        Buffer buffer = buffers.current();
        long line = buffer.newlinesBetween(buffer.begin(), buffer.point());
        tabulatedListRevert(lisp);
        buffer.setPoint(buffer.lineStart(buffer.begin(), line));
    }

    /** The ID of the row at point; the complaint is the error if there is none. */
    public <I> I idHere(Class<I> type, String complaint) {
        Object id = tabulatedListGetId(lisp);
        if (!type.isInstance(id)) throw LispError.userError(complaint);
        return type.cast(id);
    }

    /** Puts the text in a column of the row at point, where it stays when the rows are sorted. */
    public void mark(int column, String text) {
        tabulatedListSetCol(lisp, (long) column, text, true);
        buffers.current().contents().setModified(false);
    }

    /** The IDs of the rows that have this text in a column. */
    public <I> List<I> marked(Class<I> type, int column, String text) {
        return rows.starts().stream()
                .filter(line -> Cells.label(tabulatedListGetEntry(lisp, line), column)
                        .toString()
                        .equals(text))
                .map(line -> tabulatedListGetId(lisp, line))
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** Moves to the start of a row so many below this one. */
    public void move(long count) {
        buffers.current().setPoint(buffers.current().lineStart(buffers.current().point(), count));
    }
}
