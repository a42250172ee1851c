package stipple.core.display;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of the screen, and the cursor. Rows and columns count from 0. No cell holds a control character. */
public final class FrameMatrix {
    /** What the second cell of a wide character holds. */
    public static final int WIDE_TAIL = -1;

    private final int columns;
    private final int rows;
    private final int[] chars;
    private final long[] styles;
    private final @Nullable String[] marks;
    private int cursorRow;
    private int cursorColumn;

    /** A blank screen. */
    public FrameMatrix(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        chars = new int[columns * rows];
        styles = new long[columns * rows];
        marks = new String[columns * rows];
        Arrays.fill(chars, ' ');
    }

    private FrameMatrix(FrameMatrix other) {
        columns = other.columns;
        rows = other.rows;
        chars = other.chars.clone();
        styles = other.styles.clone();
        marks = other.marks.clone();
        setCursor(other.cursorRow, other.cursorColumn);
    }

    public FrameMatrix copy() {
        return new FrameMatrix(this);
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    public int cursorRow() {
        return cursorRow;
    }

    public int cursorColumn() {
        return cursorColumn;
    }

    public void setCursor(int row, int column) {
        cursorRow = row;
        cursorColumn = column;
    }

    public int charAt(int row, int column) {
        return chars[row * columns + column];
    }

    public long styleAt(int row, int column) {
        return styles[row * columns + column];
    }

    /** The combining characters that follow the cell's own, or null. */
    public @Nullable String marksAt(int row, int column) {
        return marks[row * columns + column];
    }

    /** Puts a character one or two cells wide, which must fit. Half of a wide one that it covers becomes a space. */
    public void put(int row, int column, int c, int width, long style) {
        int at = row * columns + column;
        if (chars[at] == WIDE_TAIL) store(at - 1, ' ', styles[at]);
        if (column + width < columns && chars[at + width] == WIDE_TAIL) store(at + width, ' ', styles[at + width]);
        store(at, c, style);
        if (width == 2) store(at + 1, WIDE_TAIL, style);
    }

    /** Fills the cells from one column up to another with a character one cell wide. */
    public void fill(int row, int from, int to, int c, long style) {
        if (from >= to) return;
        put(row, from, c, 1, style);
        put(row, to - 1, c, 1, style);
        Arrays.fill(chars, row * columns + from, row * columns + to, c);
        Arrays.fill(styles, row * columns + from, row * columns + to, style);
        Arrays.fill(marks, row * columns + from, row * columns + to, null);
    }

    /** Copies laid-out cells over blank ones. */
    void copyCells(
            int row, int column, int[] newChars, long[] newStyles, @Nullable String @Nullable [] newMarks, int count) {
        int at = row * columns + column;
        System.arraycopy(newChars, 0, chars, at, count);
        System.arraycopy(newStyles, 0, styles, at, count);
        if (newMarks != null) System.arraycopy(newMarks, 0, marks, at, count);
    }

    public void addMark(int row, int column, int mark) {
        int at = row * columns + column;
        marks[at] = Objects.requireNonNullElse(marks[at], "") + Character.toString(mark);
    }

    /** Whether the row has the same cells as a row of another matrix of this width. */
    public boolean isSameRow(int row, FrameMatrix other, int otherRow) {
        int from = row * columns;
        int otherFrom = otherRow * columns;
        return Arrays.equals(chars, from, from + columns, other.chars, otherFrom, otherFrom + columns)
                && Arrays.equals(styles, from, from + columns, other.styles, otherFrom, otherFrom + columns)
                && Arrays.equals(marks, from, from + columns, other.marks, otherFrom, otherFrom + columns);
    }

    /** The row's text, without trailing spaces. */
    public String rowText(int row) {
        StringBuilder text = new StringBuilder();
        for (int at = row * columns; at < (row + 1) * columns; at++) {
            if (chars[at] != WIDE_TAIL)
                text.appendCodePoint(chars[at]).append(Objects.requireNonNullElse(marks[at], ""));
        }
        return text.toString().stripTrailing();
    }

    private void store(int at, int c, long style) {
        chars[at] = c;
        styles[at] = style;
        marks[at] = null;
    }
}
