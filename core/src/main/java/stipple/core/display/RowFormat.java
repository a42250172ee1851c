package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.CharTable;

/**
 * How characters are broken into rows.
 *
 * @param width the cells in a row, counting the last, which is kept for a sign unless the overflow is CLIP
 * @param remapping the value of face-remapping-alist
 * @param table the display table, if there is one
 */
record RowFormat(
        int width,
        Overflow overflow,
        long hscroll,
        int tabWidth,
        boolean caretNotation,
        Object remapping,
        @Nullable DisplayTable table) {
    /** What becomes of a line that is too long. */
    enum Overflow {
        CONTINUE,
        WRAP_WORDS,
        TRUNCATE,
        CLIP
    }

    static RowFormat plain(int width, Overflow overflow) {
        return new RowFormat(width, overflow, 0, 8, true, NIL, null);
    }

    /** This format with the display table that a Lisp value is; unchanged if it is none. */
    RowFormat withTable(Object value, Faces faces) {
        if (!isDisplayTable(value)) return this;
        return new RowFormat(
                width,
                overflow,
                hscroll,
                tabWidth,
                caretNotation,
                remapping,
                new DisplayTable((CharTable) value, faces, remapping));
    }

    RowFormat withRemapping(Object alist) {
        return alist == remapping
                ? this
                : new RowFormat(width, overflow, hscroll, tabWidth, caretNotation, alist, table);
    }

    static boolean isDisplayTable(Object value) {
        return value instanceof CharTable table
                && isSymbol(table.subtype(), "display-table")
                && table.extraSlots() > DisplayTable.VERTICAL_BORDER;
    }

    /** The cells that text may fill. */
    int textWidth() {
        return overflow == Overflow.CLIP ? width : Math.max(1, width - 1);
    }

    boolean wraps() {
        return overflow == Overflow.CONTINUE || overflow == Overflow.WRAP_WORDS;
    }

    RowFormat scrolledTo(long columns) {
        return new RowFormat(width, overflow, columns, tabWidth, caretNotation, remapping, table);
    }

    /** Written out because a record's own equals is slow to link, and this runs before the first frame. */
    boolean isSame(RowFormat other) {
        return width == other.width
                && overflow == other.overflow
                && hscroll == other.hscroll
                && tabWidth == other.tabWidth
                && caretNotation == other.caretNotation
                && remapping == other.remapping
                && (table == null ? other.table == null : table.isSame(other.table));
    }
}
