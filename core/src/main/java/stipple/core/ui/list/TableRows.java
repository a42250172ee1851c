package stipple.core.ui.list;

import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.ui.Buttons_Calls.insertTextButton;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.CharWidth;

/** Writes, reads and changes single rows of the current buffer's table. */
@Feature("tabulated-list")
final class TableRows {
    private static final String ID = "tabulated-list-id";
    private static final String ENTRY = "tabulated-list-entry";

    private final Lisp lisp;
    private final Buffers buffers;
    private final TableFormat format;

    /** The cells of the row that is being written, since a cell may use room that the next one leaves. */
    private Object writing = NIL;

    TableRows(Lisp lisp, Buffers buffers, TableFormat format) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.format = format;
    }

    /** Return the ID of the row at POSITION, or at point. */
    @Defun
    Object tabulatedListGetId(@Opt Object position) {
        return property(position, ID);
    }

    /** Return the vector of cells of the row at POSITION, or at point. */
    @Defun
    Object tabulatedListGetEntry(@Opt Object position) {
        return property(position, ENTRY);
    }

    Object property(Object position, String name) {
        return getTextProperty(lisp, position == NIL ? buffers.current().point() : toLong(position), lisp.intern(name));
    }

    /** Insert the row ID, which has the vector CELLS. */
    @Defun
    void tabulatedListPrintEntry(Object id, Object cells) {
        Buffer buffer = buffers.current();
        long start = buffer.point();
        Object outer = writing;
        writing = cells;
        try (Restore writable = writable()) {
            buffer.insert(" ".repeat(format.padding()));
            long x = format.padding();
            for (int i = 0, count = format.columns().size(); i < count; i++)
                x = TableRows_Calls.tabulatedListPrintCol(lisp, i, Cells.at(cells, i), x);
            buffer.insert("\n");
            identify(start, buffer.point(), id, cells);
        } finally {
            writing = outer;
        }
    }

    /** Insert CELL as column number INDEX, which starts at the screen column X. Return where the next one starts. */
    @Defun
    long tabulatedListPrintCol(int index, Object cell, long x) {
        Buffer buffer = buffers.current();
        Column column = format.column(index);
        boolean last = index == format.columns().size() - 1;
        long start = buffer.point();
        LispString label = Cells.labelOf(cell);
        long spare = (long) column.width() - CharWidth.of(label.toString());
        if (column.rightAligned() && spare > 0) {
            buffer.insert(" ".repeat((int) spare));
            put(start, "display", list(lisp.intern("space"), lisp.intern(":align-to"), x + spare));
        }
        long labelStart = buffer.point();
        if (cell instanceof Cons button) insertTextButton(lisp, label, toArray(button.cdr));
        else buffer.insert(label);
        if (!last && spare < 0) hideExcess(labelStart, label.toString(), column.width() + borrowed(index + 1));
        if (!last) buffer.insert(" ".repeat(column.gap() + (column.rightAligned() ? 0 : (int) Math.max(0, spare))));
        put(start, TableFormat.COLUMN_NAME, LispString.of(column.name()));
        return x + column.width() + column.gap();
    }

    /** The room that a cell leaves on its left, but for one space. */
    private long borrowed(int index) {
        Column column = format.column(index);
        if (!column.rightAligned() || writing == NIL) return 0;
        return Math.max(
                0, column.width() - CharWidth.of(Cells.label(writing, index).toString()) - 1);
    }

    /** The whole label stays in the buffer, where searches find it. */
    private void hideExcess(long start, String label, long room) {
        if (CharWidth.of(label) <= room) return;
        long shown = 0;
        long at = start;
        for (int c : label.codePoints().toArray()) {
            long width = CharWidth.of(Character.toString(c));
            if (shown + width >= room) break;
            shown += width;
            at++;
        }
        put(at, "display", LispString.of("…" + " ".repeat((int) Math.max(0, room - shown - 1))));
    }

    private void put(long from, String property, Object value) {
        Symbol key = lisp.intern(property);
        buffers.current().changeProperties(from, buffers.current().point(), plist -> Plists.with(plist, key, value));
    }

    private void identify(long from, long to, Object id, Object cells) {
        addTextProperties(lisp, from, to, list(lisp.intern(ID), id, lisp.intern(ENTRY), cells));
    }

    /** Put TAG in the padding of this row. With ADVANCE, then go to the next row. */
    @Defun
    void tabulatedListPutTag(LispString tag, @Opt boolean advance) {
        int padding = format.padding();
        if (padding == 0) throw LispError.error("Unable to tag the current line");
        Buffer buffer = buffers.current();
        long point = buffer.point();
        long line = buffer.lineStart(point);
        Object cells = property(line, ENTRY);
        if (cells != NIL) {
            Object id = property(line, ID);
            LispString padded = LispString.concat(tag, LispString.of(" ".repeat(padding)));
            try (Restore writable = writable()) {
                buffer.replace(line, line + padding, padded.substring(0, padding));
                identify(line, line + padding, id, cells);
            }
        }
        buffer.setPoint(advance ? buffer.lineStart(line, 1) : point);
    }

    /** Take the tags off all the rows. */
    @Defun
    void tabulatedListClearAllTags() {
        if (format.padding() == 0) throw LispError.error("There can be no tags in current buffer");
        Buffer buffer = buffers.current();
        long point = buffer.point();
        for (long line : starts()) {
            buffer.setPoint(line);
            TableRows_Calls.tabulatedListPutTag(lisp, "");
        }
        buffer.setPoint(point);
    }

    /** Show CELL in this row's COLUMN, a number or a name. With CHANGE-ENTRY, store it in the row's vector too. */
    @Defun
    void tabulatedListSetCol(Object column, Object cell, @Opt boolean changeEntry) {
        Buffer buffer = buffers.current();
        long point = buffer.point();
        long line = buffer.lineStart(point);
        int index = column instanceof LispString ? format.indexOf(column) : toInt(column);
        Object cells = property(line, ENTRY);
        if (cells == NIL) throw LispError.error("No Tabulated List entry at position " + line);
        Cells.at(cells, index);
        Cells.labelOf(cell);
        Object id = property(line, ID);
        List<Column> columns = format.columns();
        long x = format.padding();
        long start = line + x;
        for (Column earlier : columns.subList(0, Math.min(index, columns.size()))) {
            start = endOfCell(start, earlier);
            x += earlier.width() + earlier.gap();
        }
        long end = endOfCell(start, format.column(index));
        try (Restore writable = writable()) {
            buffer.delete(start, end);
            buffer.setPoint(start);
            TableRows_Calls.tabulatedListPrintCol(lisp, index, cell, x);
            identify(start, buffer.point(), id, cells);
        }
        if (changeEntry) Cells.of(cells)[index] = cell;
        buffer.setPoint(point < end ? Math.min(point, buffer.point()) : point - end + buffer.point());
    }

    private long endOfCell(long start, Column column) {
        if (!(property(start, TableFormat.COLUMN_NAME) instanceof LispString name)
                || !name.toString().equals(column.name())) return start;
        return toLong(nextSinglePropertyChange(
                lisp,
                start,
                lisp.intern(TableFormat.COLUMN_NAME),
                NIL,
                buffers.current().lineEnd(start)));
    }

    /** Take the row at point out of the buffer, and return (ID CELLS); or nil if there is none. */
    @Defun
    Object tabulatedListDeleteEntry() {
        Object cells = property(NIL, ENTRY);
        if (cells == NIL) return NIL;
        Object entry = list(property(NIL, ID), cells);
        Buffer buffer = buffers.current();
        try (Restore writable = writable()) {
            buffer.delete(buffer.lineStart(buffer.point()), buffer.lineStart(buffer.point(), 1));
        }
        return entry;
    }

    /** Where each row begins. */
    List<Long> starts() {
        Buffer buffer = buffers.current();
        List<Long> starts = new ArrayList<>();
        for (long line = buffer.begin(); line < buffer.end(); line = buffer.lineEnd(line) + 1) {
            lisp.pollQuit();
            if (property(line, ENTRY) != NIL) starts.add(line);
        }
        return starts;
    }

    Restore writable() {
        Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T);
        Restore keepMark = lisp.bind("deactivate-mark", NIL);
        return () -> {
            keepMark.close();
            writable.close();
        };
    }
}
