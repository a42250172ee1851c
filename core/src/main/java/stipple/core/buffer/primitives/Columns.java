package stipple.core.buffer.primitives;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.MinorModes;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Columns and indentation. Columns count from 0, as the text would be shown on an endless line. */
public final class Columns {
    /** How many columns apart the tab stops are that a tab character goes to. */
    @Defvar(value = "8", local = true, safe = "integerp")
    public static final String TAB_WIDTH = "tab-width";
    /** Non-nil lets indentation use tabs. */
    @Defvar(value = "t", local = true, safe = "booleanp")
    public static final String USE_TABS = "indent-tabs-mode";

    private final Symbol bufferTable;
    private final Symbol standardTable;
    private final Lisp lisp;
    private final Buffers buffers;
    private final CharProperties properties;
    private final Lazy<BufferText> bufferText;

    Columns(Lisp lisp, Buffers buffers, CharProperties properties, Lazy<BufferText> bufferText) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.properties = properties;
        this.bufferText = bufferText;
        bufferTable = lisp.intern("buffer-display-table");
        standardTable = lisp.intern("standard-display-table");
    }

    public static int tabWidth(Buffer buffer) {
        return buffer.value(TAB_WIDTH) instanceof Long width && width > 0 && width <= 1000 ? width.intValue() : 8;
    }

    public long columnAt(Buffer buffer, long position) {
        long within = buffer.clamp(position);
        return scan(buffer, within, within, Long.MAX_VALUE).column();
    }

    /** Return the column of point. */
    @Defun
    @Primitive
    public long currentColumn() {
        return columnAt(buffers.current(), buffers.current().point());
    }

    /** Return the column of the first character on this line that is not a space or a tab. */
    @Defun
    public long currentIndentation() {
        Buffer buffer = buffers.current();
        long at = buffer.lineStart(buffer.point());
        while (buffer.charAfter(at) == ' ' || buffer.charAfter(at) == '\t') at++;
        return columnAt(buffer, at);
    }

    /**
     * Move to COLUMN on this line, or as near as can be, and return the column reached. With FORCE, split a tab that
     * spans it into spaces; if FORCE is t, also lengthen a line that is too short.
     */
    @Command(value = "NMove to column: ", keys = "M-g TAB")
    public long moveToColumn(long column, @Opt Object force) {
        if (column < 0) throw LispError.wrongType("wholenump", column);
        Buffer buffer = buffers.current();
        ColumnScanner.Place place = scan(buffer, buffer.point(), buffer.lineEnd(buffer.point()), column);
        long at = place.position();
        buffer.setPoint(at);
        if (force != NIL && place.column() > column && buffer.charBefore(at) == '\t') {
            long spaces = column - columnAt(buffer, at - 1);
            buffer.setPoint(at - 1);
            bufferText.get().insertRepeated(' ', spaces, true);
            buffer.delete(buffer.point(), buffer.point() + 1);
            Columns_Calls.indentTo(lisp, place.column());
            buffer.setPoint(at - 1 + spaces);
            return column;
        }
        return force == T && place.column() < column ? Columns_Calls.indentTo(lisp, column) : place.column();
    }

    /** Insert tabs and spaces up to COLUMN, but at least MINIMUM columns' worth. Return the column reached. */
    @Command(
            name = {"indent-to", "indent-to-column"},
            value = "NIndent to column: ")
    public long indentTo(long column, @Opt long minimum) {
        long from = currentColumn();
        long goal = Math.max(column, from + minimum);
        int tabWidth = tabWidth(buffers.current());
        long tabs = lisp.isTrue(USE_TABS) ? goal / tabWidth - from / tabWidth : 0;
        BufferText text = bufferText.get();
        text.insertRepeated('\t', tabs, true);
        text.insertRepeated(' ', tabs > 0 ? goal % tabWidth : goal - from, true);
        return goal;
    }

    private ColumnScanner.Place scan(Buffer buffer, long onLine, long end, long goal) {
        return buffer.attachment(ColumnScanner.class, ColumnScanner::new)
                .scan(properties, lisp, displayTable(buffer), buffer.lineStart(onLine), end, goal);
    }

    /** Let indentation in this buffer use tabs, or forbid it, by ARGUMENT as in any minor mode. */
    @Command("(list (if current-prefix-arg (prefix-numeric-value current-prefix-arg) 'toggle))")
    Object indentTabsMode(@Opt Object argument) {
        boolean on = MinorModes.turnsOn(argument, lisp.isTrue(USE_TABS));
        lisp.set(USE_TABS, on);
        return bool(on);
    }

    private @Nullable CharTable displayTable(Buffer buffer) {
        if (lisp.variables().find(bufferTable, buffer.locals()) instanceof CharTable own) return own;
        return lisp.variables().find(standardTable, buffer.locals()) instanceof CharTable standard ? standard : null;
    }
}
