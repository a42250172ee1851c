package stipple.tty.escape;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stipple.core.display.Style;

/** One row of a {@link VirtualScreen}. Half of a wide character is never left behind. */
final class CellLine {
    private static final int WIDE_TAIL = -1;

    /** Combining marks beyond this many UTF-16 units on one character are dropped. */
    private static final int MOST_MARKS = 16;

    private final int[] chars;
    private final long[] styles;
    private @Nullable String @Nullable [] marks;

    /** The cells from here on are plain blanks. */
    private int used;

    /** Whether its text goes on in the next row. */
    boolean wrapped;

    CellLine(int columns) {
        chars = new int[columns];
        styles = new long[columns];
        Arrays.fill(chars, ' ');
    }

    /** 2 for a wide character, 0 for its second cell, and otherwise 1. */
    int widthAt(int column) {
        return chars[column] == WIDE_TAIL ? 0 : column + 1 < chars.length && chars[column + 1] == WIDE_TAIL ? 2 : 1;
    }

    void put(int column, int c, int width, long style) {
        if (column < used) {
            separate(column);
            separate(column + width);
        }
        set(column, c, style);
        if (width == 2) set(column + 1, WIDE_TAIL, style);
        used = Math.max(used, column + width);
    }

    void copy(int column, CellLine source, int sourceColumn) {
        put(column, source.chars[sourceColumn], source.widthAt(sourceColumn), source.styles[sourceColumn]);
        source.marksAt(sourceColumn).codePoints().forEach(mark -> addMark(column, mark));
    }

    void addMark(int column, int mark) {
        int base = chars[column] == WIDE_TAIL ? column - 1 : column;
        String present = marksAt(base);
        if (marks == null) marks = new String[chars.length];
        if (present.length() < MOST_MARKS) marks[base] = present + Character.toString(mark);
        used = Math.max(used, base + 1);
    }

    void erase(int from, int to, long style) {
        separate(from);
        separate(to);
        blank(from, style == Style.PLAIN ? Math.min(to, Math.max(from, used)) : to, style);
        if (style != Style.PLAIN) used = Math.max(used, to);
        else if (to >= used) used = Math.min(used, from);
        if (to == chars.length) wrapped = false;
    }

    void insertBlanks(int column, int wanted, long style) {
        int count = Math.min(wanted, chars.length - column);
        separate(column);
        separate(chars.length - count);
        move(column, column + count, chars.length - column - count);
        blank(column, column + count, style);
        used = Math.min(chars.length, Math.max(used, column) + count);
    }

    void delete(int column, int wanted, long style) {
        int count = Math.min(wanted, chars.length - column);
        separate(column);
        separate(column + count);
        move(column + count, column, chars.length - column - count);
        blank(chars.length - count, chars.length, style);
        if (style != Style.PLAIN) used = chars.length;
        wrapped = false;
    }

    /** How many cells count as text. Blanks at the end do so only if the text goes on. */
    int extent() {
        int end = used;
        while (!wrapped
                && end > 0
                && chars[end - 1] == ' '
                && styles[end - 1] == Style.PLAIN
                && marksAt(end - 1).isEmpty()) end--;
        return end;
    }

    void appendCells(int from, int to, StyledText text) {
        for (int column = from; column < to; column++) {
            if (chars[column] == WIDE_TAIL) continue;
            long style = styles[column];
            text.add(chars[column], style);
            if (marks != null) marksAt(column).codePoints().forEach(mark -> text.add(mark, style));
        }
    }

    void appendNewline(StyledText text) {
        text.add('\n', wrapped ? StyledText.WRAPPED : Style.PLAIN);
    }

    private String marksAt(int column) {
        String found = marks == null ? null : marks[column];
        return found == null ? "" : found;
    }

    private void set(int column, int c, long style) {
        chars[column] = c;
        styles[column] = style;
        if (marks != null) marks[column] = null;
    }

    private void blank(int from, int to, long style) {
        for (int column = from; column < to; column++) set(column, ' ', style);
    }

    private void move(int from, int to, int count) {
        System.arraycopy(chars, from, chars, to, count);
        System.arraycopy(styles, from, styles, to, count);
        if (marks != null) System.arraycopy(marks, from, marks, to, count);
    }

    /** Blanks a wide character that lies across the left edge of the column. */
    private void separate(int column) {
        if (column < chars.length && chars[column] == WIDE_TAIL) blank(column - 1, column + 1, styles[column]);
    }
}
