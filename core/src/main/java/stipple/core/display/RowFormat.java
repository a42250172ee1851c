package stipple.core.display;

import static stipple.core.lisp.Values.NIL;

/**
 * How characters are broken into rows.
 *
 * @param width the cells in a row, counting the last, which is kept for a sign unless the overflow is CLIP
 * @param remapping the value of face-remapping-alist
 */
record RowFormat(int width, Overflow overflow, long hscroll, int tabWidth, boolean caretNotation, Object remapping) {
    /** What becomes of a line that is too long. */
    enum Overflow {
        CONTINUE,
        WRAP_WORDS,
        TRUNCATE,
        CLIP
    }

    static RowFormat plain(int width, Overflow overflow) {
        return new RowFormat(width, overflow, 0, 8, true, NIL);
    }

    /** The cells that text may fill. */
    int textWidth() {
        return overflow == Overflow.CLIP ? width : Math.max(1, width - 1);
    }

    boolean wraps() {
        return overflow == Overflow.CONTINUE || overflow == Overflow.WRAP_WORDS;
    }

    RowFormat scrolledTo(long columns) {
        return new RowFormat(width, overflow, columns, tabWidth, caretNotation, remapping);
    }

    /** Written out because a record's own equals is slow to link, and this runs before the first frame. */
    boolean isSame(RowFormat other) {
        return width == other.width
                && overflow == other.overflow
                && hscroll == other.hscroll
                && tabWidth == other.tabWidth
                && caretNotation == other.caretNotation
                && remapping == other.remapping;
    }
}
