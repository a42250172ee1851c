package stipple.core.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cells of the screen, and the cursor. Rows and columns count from 0. No cell holds a control character.
 *
 * <p>Matrices share their equal rows, and copy one before changing it. So a frame costs memory only for the rows that
 * differ from the last frame's, and the others compare at once.
 */
public final class FrameMatrix {
    /** What the second cell of a wide character holds. */
    public static final int WIDE_TAIL = -1;

    /** The cells of one row. */
    private static final class Line {
        final int[] chars;
        final long[] styles;
        /** Null until a cell has any. */
        @Nullable
        String @Nullable [] marks;

        Line(int columns) {
            chars = new int[columns];
            styles = new long[columns];
        }

        void copyFrom(Line other) {
            System.arraycopy(other.chars, 0, chars, 0, chars.length);
            System.arraycopy(other.styles, 0, styles, 0, styles.length);
            marks = other.marks == null ? null : other.marks.clone();
        }

        boolean isSame(Line other) {
            if (this == other) return true;
            if (!Arrays.equals(chars, other.chars) || !Arrays.equals(styles, other.styles)) return false;
            return (marks == null && other.marks == null) || Arrays.equals(ensured(marks), ensured(other.marks));
        }

        @Nullable
        String[] ensured(@Nullable String @Nullable [] maybe) {
            return maybe != null ? maybe : new String[chars.length];
        }

        void store(int column, int c, long style) {
            chars[column] = c;
            styles[column] = style;
            if (marks != null) marks[column] = null;
        }
    }

    private final Line blank;
    private final Line[] lines;
    /** Which lines no other matrix has. */
    private final boolean[] owned;
    /** Lines that no matrix has any more, to be used again. */
    private final List<Line> spare;
    /** For each row that is a picture of one laid-out row and nothing else, that row. */
    private final @Nullable Row[] origins;

    private @Nullable FrameMatrix previous;
    private List<PlacedRow> placedRows = List.of();
    private boolean followsPointer;
    private @Nullable TerminalReordering reordering;
    private int cursorRow;
    private int cursorColumn;

    /** A blank screen. */
    public FrameMatrix(int columns, int rows) {
        this(new Line(columns), rows, new ArrayList<>());
        Arrays.fill(blank.chars, ' ');
    }

    private FrameMatrix(Line blank, int rows, List<Line> spare) {
        this.blank = blank;
        this.spare = spare;
        lines = new Line[rows];
        owned = new boolean[rows];
        origins = new Row[rows];
        Arrays.fill(lines, blank);
    }

    public FrameMatrix copy() {
        FrameMatrix copy = new FrameMatrix(blank, rows(), new ArrayList<>());
        System.arraycopy(lines, 0, copy.lines, 0, lines.length);
        Arrays.fill(owned, false);
        copy.setCursor(cursorRow, cursorColumn);
        copy.reordering = reordering;
        return copy;
    }

    public int columns() {
        return blank.chars.length;
    }

    public int rows() {
        return lines.length;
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
        return lines[row].chars[column];
    }

    public long styleAt(int row, int column) {
        return lines[row].styles[column];
    }

    /** The combining characters that follow the cell's own, or null. */
    public @Nullable String marksAt(int row, int column) {
        @Nullable String[] marks = lines[row].marks;
        return marks == null ? null : marks[column];
    }

    /** Puts a character one or two cells wide, which must fit. Half of a wide one that it covers becomes a space. */
    public void put(int row, int column, int c, int width, long style) {
        Line line = writable(row);
        int after = column + width;
        if (line.chars[column] == WIDE_TAIL) line.store(column - 1, ' ', line.styles[column]);
        if (after < columns() && line.chars[after] == WIDE_TAIL) line.store(after, ' ', line.styles[after]);
        line.store(column, c, style);
        if (width == 2) line.store(column + 1, WIDE_TAIL, style);
    }

    /** Fills the cells from one column up to another with a character one cell wide. */
    public void fill(int row, int from, int to, int c, long style) {
        if (from >= to) return;
        put(row, from, c, 1, style);
        put(row, to - 1, c, 1, style);
        Line line = lines[row];
        Arrays.fill(line.chars, from, to, c);
        Arrays.fill(line.styles, from, to, style);
        if (line.marks != null) Arrays.fill(line.marks, from, to, null);
    }

    public void addMark(int row, int column, int mark) {
        writableMarks(row)[column] = Objects.requireNonNullElse(marksAt(row, column), "") + Character.toString(mark);
    }

    /** Whether the row has the same cells as a row of another matrix of this width. */
    public boolean isSameRow(int row, FrameMatrix other, int otherRow) {
        return lines[row].isSame(other.lines[otherRow]);
    }

    /** The row's text, without trailing spaces. */
    public String rowText(int row) {
        StringBuilder text = new StringBuilder();
        for (int column = 0; column < columns(); column++)
            if (charAt(row, column) != WIDE_TAIL)
                text.appendCodePoint(charAt(row, column)).append(Objects.requireNonNullElse(marksAt(row, column), ""));
        return text.toString().stripTrailing();
    }

    /** Whether anything in it has a mouse-face, so that the pointer's movements matter. */
    public boolean followsPointer() {
        return followsPointer;
    }

    /** Null unless the frame has right-to-left text that the terminal must be kept from reordering again. */
    public @Nullable TerminalReordering reordering() {
        return reordering;
    }

    public void setReordering(@Nullable TerminalReordering assumed) {
        reordering = assumed;
    }

    List<PlacedRow> placedRows() {
        return placedRows;
    }

    /** Notes where a row that reacts to the pointer is drawn. */
    void place(Row cells, int row, int column, int count) {
        if (placedRows.isEmpty()) placedRows = new ArrayList<>();
        placedRows.add(new PlacedRow(cells, row, column, count));
        followsPointer |= cells.segment.hasMouseFace;
    }

    void ignorePointer() {
        placedRows = List.of();
        followsPointer = false;
    }

    void restyle(int row, int column, Paint paint) {
        writable(row).styles[column] = paint.over(styleAt(row, column));
    }

    /** A blank screen of the same size, for drawing the next frame. */
    FrameMatrix successor() {
        FrameMatrix next = new FrameMatrix(blank, rows(), spare);
        next.previous = this;
        return next;
    }

    /** If the previous frame had the whole row from this origin, takes it from there and says so. */
    boolean keepRow(int row, Row origin) {
        if (previous == null || previous.origins[row] != origin) return false;
        adopt(row, previous);
        origins[row] = origin;
        return true;
    }

    void setOrigin(int row, Row origin) {
        origins[row] = origin;
    }

    /** Ends the drawing of a successor: each row that equals the previous frame's gives way to that. */
    void finish() {
        FrameMatrix last = previous;
        previous = null;
        if (last == null) return;
        for (int row = 0; row < lines.length; row++) if (owned[row] && isSameRow(row, last, row)) adopt(row, last);
    }

    /** Copies laid-out cells over blank ones. */
    void copyCells(int row, int column, Row cells, int count) {
        Line line = writable(row);
        System.arraycopy(cells.chars, 0, line.chars, column, count);
        System.arraycopy(cells.styles, 0, line.styles, column, count);
        if (cells.marks != null) System.arraycopy(cells.marks, 0, writableMarks(row), column, count);
    }

    private void adopt(int row, FrameMatrix other) {
        if (owned[row]) spare.add(lines[row]);
        lines[row] = other.lines[row];
        owned[row] = false;
        other.owned[row] = false;
    }

    private Line writable(int row) {
        origins[row] = null;
        if (!owned[row]) {
            Line line = spare.isEmpty() ? new Line(columns()) : spare.remove(spare.size() - 1);
            line.copyFrom(lines[row]);
            lines[row] = line;
            owned[row] = true;
        }
        return lines[row];
    }

    private @Nullable String[] writableMarks(int row) {
        Line line = writable(row);
        @Nullable String[] marks = line.ensured(line.marks);
        line.marks = marks;
        return marks;
    }
}
