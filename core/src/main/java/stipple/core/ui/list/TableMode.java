package stipple.core.ui.list;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.primitives.Columns_Calls.currentColumn;
import static stipple.core.lisp.builtin.HashTableFunctions_Calls.gethash;
import static stipple.core.lisp.builtin.HashTableFunctions_Calls.makeHashTable;
import static stipple.core.lisp.builtin.HashTableFunctions_Calls.puthash;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.sort;
import static stipple.core.lisp.builtin.StringComparison_Calls.stringLessp;
import static stipple.core.lisp.builtin.TypePredicates_Calls.equal;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListGetEntry;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListGetId;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** The mode of buffers that show a table, and the printing of all its rows. */
@Feature("tabulated-list")
@Provides(preloaded = true)
final class TableMode {
    /** The rows, each (ID [CELL...]), or a function that returns them. A cell is a string, or (LABEL PROPERTIES...) for a button. */
    @Defvar(local = true, permanent = true)
    static final String ENTRIES = "tabulated-list-entries";

    /** The function that inserts a row, given its ID and cells. */
    @Defvar(value = "tabulated-list-print-entry", local = true)
    static final String PRINTER = "tabulated-list-printer";

    /** Functions that bring `tabulated-list-entries' up to date before the table is shown again. */
    @Defvar
    static final String REVERT_HOOK = "tabulated-list-revert-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final TableFormat format;
    private final TableRows rows;
    private final LineColumns lineColumns;

    TableMode(Lisp lisp, Buffers buffers, TableFormat format, TableRows rows, LineColumns lineColumns) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.format = format;
        this.rows = rows;
        this.lineColumns = lineColumns;
    }

    /**
     * The parent of modes that show `tabulated-list-entries' in the columns of `tabulated-list-format'. S, or a click on
     * a column's name, sorts the rows; { and } resize a column.
     */
    @MajorMode(
            value = "Tabulated",
            parent = "special-mode",
            map = {
                "n = next-line",
                "p = previous-line",
                "TAB = forward-button",
                "C-M-i = backward-button",
                "<backtab> = backward-button",
                "<follow-link> = mouse-face",
                "<mouse-2> = mouse-select-window"
            })
    void tabulatedListMode() {
        lisp.setLocal("truncate-lines", T);
        lisp.setLocal("bidi-paragraph-direction", lisp.intern("left-to-right"));
        lisp.setLocal("buffer-undo-list", T);
        lisp.setLocal("revert-buffer-function", lisp.intern("tabulated-list-revert"));
    }

    /** Run `tabulated-list-revert-hook', and show the table again. */
    @Command
    void tabulatedListRevert(Object... unusedRevertArguments) {
        if (derivedModeP(lisp, lisp.intern("tabulated-list-mode")) == NIL)
            throw LispError.error("The current buffer is not in Tabulated List mode");
        lisp.runHook(REVERT_HOOK);
        TableMode_Calls.tabulatedListPrint(lisp, true);
    }

    /**
     * Fill the buffer with the table. With REMEMBER-POS, point stays on the same row. With UPDATE, the rows that have
     * not changed keep their text, tags included.
     */
    @Defun
    void tabulatedListPrint(@Opt boolean rememberPos, boolean update) {
        Buffer buffer = buffers.current();
        List<Object> entries = sortedEntries();
        Object id = rememberPos ? tabulatedListGetId(lisp) : NIL;
        long column = currentColumn(lisp);
        Object shown = update ? shownRows() : NIL;
        long place = 0;
        try (Restore writable = rows.writable()) {
            eraseBuffer(lisp);
            if (!lisp.isTrue(TableFormat.USE_HEADER_LINE)) buffer.insert(format.firstLine());
            for (Object entry : entries) {
                lisp.pollQuit();
                if (id != NIL && equal(lisp, id, car(entry))) place = buffer.point();
                if (update && gethash(lisp, list(car(entry), cadr(entry)), table(shown)) instanceof LispString text)
                    buffer.insert(text);
                else lisp.funcall(lisp.value(PRINTER), car(entry), cadr(entry));
            }
        }
        buffer.contents().setModified(false);
        buffer.setPoint(Math.max(buffer.begin(), place));
        if (place > 0) lineColumns.moveToColumn(column);
    }

    /** A table from (ID CELLS) to the text of that row. */
    private Object shownRows() {
        Buffer buffer = buffers.current();
        Object shown = makeHashTable(lisp, lisp.intern(":test"), lisp.intern("equal"));
        for (long line : rows.starts())
            puthash(
                    lisp,
                    list(tabulatedListGetId(lisp, line), tabulatedListGetEntry(lisp, line)),
                    buffer.substring(line, buffer.lineStart(line, 1)),
                    table(shown));
        return shown;
    }

    private static HashTable table(Object table) {
        return (HashTable) table;
    }

    private List<Object> sortedEntries() {
        Object source = lisp.value(ENTRIES);
        boolean computed = lisp.isFunction(source);
        List<Object> entries = toList(computed ? lisp.funcall(source) : source);
        Object key = lisp.value(TableFormat.SORT_KEY);
        if (car(key) == NIL) return entries;
        int index = format.indexOf(car(key));
        Object order = format.column(index).order();
        if (order == NIL) return entries;
        Object before = order != T
                ? order
                : new JavaFunction(
                        "earlier-text",
                        pair -> stringLessp(
                                lisp, Cells.label(cadr(pair[0]), index), Cells.label(cadr(pair[1]), index)));
        Object wanted =
                cdr(key) == NIL ? before : new JavaFunction("later", pair -> lisp.funcall(before, pair[1], pair[0]));
        Object sorted = sort(lisp, listOf(entries), wanted);
        // Rows that tie in the next sort then keep this order.
        if (!computed) lisp.set(ENTRIES, sorted);
        return toList(sorted);
    }
}
