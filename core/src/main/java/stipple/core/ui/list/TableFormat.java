package stipple.core.ui.list;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.text.CharWidth;

/** The columns of the current buffer's table, and the heading that names them. */
@Feature("tabulated-list")
final class TableFormat {
    /**
     * A vector of the columns, each (NAME WIDTH SORT PROPERTIES...). SORT is nil, t to sort by text, or a predicate on
     * two entries. PROPERTIES are :right-align and :pad-right.
     */
    @Defvar(local = true, permanent = true)
    static final String FORMAT = "tabulated-list-format";

    /** How many columns are left free for tags at the start of each row. */
    @Defvar(value = "0", local = true, permanent = true)
    static final String PADDING = "tabulated-list-padding";

    /** Nil, or (NAME . REVERSED) for the column that the rows are sorted by. */
    @Defvar(local = true, permanent = true)
    static final String SORT_KEY = "tabulated-list-sort-key";

    /** Non-nil shows the names of the columns in the header line, and nil in the first line. */
    @Defvar(value = "t", local = true)
    static final String USE_HEADER_LINE = "tabulated-list-use-header-line";

    /** The character after the name of the column that the rows are sorted by. */
    @Defvar("?v")
    static final String ASCENDING = "tabulated-list-tty-sort-indicator-asc";

    /** The character after the name of the column that the rows are sorted by in reverse. */
    @Defvar("?^")
    static final String DESCENDING = "tabulated-list-tty-sort-indicator-desc";

    /** The names of the columns, when they are in the first line. */
    @Defface("((t :overline t :underline t :weight bold))")
    static final String FIRST_LINE_FACE = "tabulated-list-fake-header";

    /** The keys on the name of a column that the rows can be sorted by. */
    @Defmap(
            keys = {
                "<header-line> <mouse-1> = tabulated-list-col-sort",
                "<header-line> <mouse-2> = tabulated-list-col-sort",
                "<mouse-1> = tabulated-list-col-sort",
                "<mouse-2> = tabulated-list-col-sort",
                "RET = tabulated-list-sort"
            })
    static final String SORT_MAP = "tabulated-list-sort-button-map";

    static final String COLUMN_NAME = "tabulated-list-column-name";

    private final Lisp lisp;

    TableFormat(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Show the names of the columns in the header line, if `tabulated-list-use-header-line' asks for that. */
    @Defun
    void tabulatedListInitHeader() {
        lisp.setLocal(
                "header-line-format", lisp.isTrue(USE_HEADER_LINE) ? heading(name -> name.replace("%", "%%")) : NIL);
    }

    List<Column> columns() {
        if (!lisp.isTrue(FORMAT)) return List.of();
        return Arrays.stream(Cells.of(lisp.value(FORMAT)))
                .map(column -> Column.of(lisp, column))
                .toList();
    }

    Column column(int index) {
        List<Column> columns = columns();
        if (index < 0 || index >= columns.size()) throw LispError.userError("There is no column " + index);
        return columns.get(index);
    }

    int indexOf(Object name) {
        int index = columns().stream().map(Column::name).toList().indexOf(toText(name));
        if (index < 0) throw LispError.error("No column named " + name);
        return index;
    }

    int padding() {
        return LispString.checkLength(Math.max(0, lisp.longValue(PADDING)));
    }

    LispString firstLine() {
        return propertize(
                lisp,
                LispString.concat(heading(name -> name), LispString.of("\n")),
                lisp.intern("face"),
                lisp.intern(FIRST_LINE_FACE));
    }

    private LispString heading(UnaryOperator<String> quote) {
        List<LispString> parts = new ArrayList<>();
        long start = padding();
        long reached = 0;
        for (Column column : columns()) {
            String label = column.name() + indicator(column);
            long width = CharWidth.of(label);
            long at = column.rightAligned() ? start + Math.max(0, column.width() - width) : start;
            // A name that overflows its column still keeps clear of the next.
            long spaces = Math.max(at - reached, reached > at ? 1 : 0);
            parts.add(LispString.of(" ".repeat((int) spaces)));
            parts.add(title(column, quote.apply(label)));
            reached += spaces + width;
            start += column.width() + column.gap();
        }
        return LispString.concat(parts.toArray(new LispString[0]));
    }

    private boolean sortsBy(Column column) {
        return car(lisp.value(SORT_KEY)) instanceof LispString name
                && name.toString().equals(column.name());
    }

    private String indicator(Column column) {
        if (!sortsBy(column) || CharWidth.of(column.name()) + 2 > column.width()) return "";
        return " " + Character.toString(toChar(lisp.value(cdr(lisp.value(SORT_KEY)) == NIL ? ASCENDING : DESCENDING)));
    }

    private LispString title(Column column, String label) {
        LispString title = propertize(lisp, label, lisp.intern(COLUMN_NAME), column.name());
        if (column.order() == NIL) return title;
        title = propertize(
                lisp,
                title,
                lisp.intern("keymap"),
                lisp.value(SORT_MAP),
                lisp.intern("mouse-face"),
                lisp.intern("highlight"));
        return sortsBy(column) ? propertize(lisp, title, lisp.intern("face"), lisp.intern("bold")) : title;
    }
}
