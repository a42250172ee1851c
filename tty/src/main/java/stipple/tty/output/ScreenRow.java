package stipple.tty.output;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;

/** One row as the terminal has it or should have it. It never changes. */
final class ScreenRow {
    /** A cell whose contents on the terminal cannot be known. It equals no other. */
    private static final int UNKNOWN = -2;

    private static final int REPLACEMENT = 0xFFFD;
    private static final int MOVE_COST = 2;
    private static final int SKIP_COST = 4;
    private static final int ERASE_COST = 3;

    private final int[] chars;
    private final long[] styles;
    private final @Nullable String[] marks;
    private final int end;
    private final int hash;
    private final boolean disputed;

    private ScreenRow(int[] chars, long[] styles, @Nullable String[] marks) {
        this.chars = chars;
        this.styles = styles;
        this.marks = marks;
        int last = chars.length;
        while (last > 0 && isSpace(last - 1) && styles[last - 1] == Style.PLAIN) last--;
        end = last;
        int sum = 0;
        boolean anyDisputed = false;
        for (int column = 0; column < end; column++) {
            sum = 31 * sum + chars[column] + Long.hashCode(styles[column]);
            anyDisputed |= isDisputed(column);
        }
        hash = sum;
        disputed = anyDisputed;
    }

    static ScreenRow blank(int columns) {
        int[] chars = new int[columns];
        Arrays.fill(chars, ' ');
        return new ScreenRow(chars, new long[columns], new String[columns]);
    }

    static ScreenRow of(FrameMatrix frame, int row, Palette palette) {
        int columns = frame.columns();
        int[] chars = new int[columns];
        long[] styles = new long[columns];
        @Nullable String[] marks = new String[columns];
        long asked = Style.PLAIN;
        long reduced = Style.PLAIN;
        for (int column = 0; column < columns; column++) {
            if (frame.styleAt(row, column) != asked) {
                asked = frame.styleAt(row, column);
                reduced = palette.reduce(asked);
            }
            int c = frame.charAt(row, column);
            chars[column] = c == FrameMatrix.WIDE_TAIL || isPrintable(c) ? c : REPLACEMENT;
            marks[column] = printableMarks(frame.marksAt(row, column));
            styles[column] = c == ' ' && marks[column] == null ? Renditions.onSpace(reduced) : reduced;
        }
        return new ScreenRow(chars, styles, marks);
    }

    /** This is the last gate: whatever put a control character in the matrix, it does not reach the terminal. */
    private static boolean isPrintable(int c) {
        if (c < 0xA0) return c >= ' ' && c < 0x7F;
        return c < Character.MIN_SURROGATE || (c > Character.MAX_SURROGATE && c <= Character.MAX_CODE_POINT);
    }

    private static @Nullable String printableMarks(@Nullable String marks) {
        for (int i = 0; marks != null && i < marks.length(); i++) {
            if (marks.charAt(i) < 0xA0) return null;
        }
        return marks;
    }

    int columns() {
        return chars.length;
    }

    /** The column after the last cell that is not a plain space. */
    int end() {
        return end;
    }

    int hash() {
        return hash;
    }

    int charAt(int column) {
        return chars[column];
    }

    long styleAt(int column) {
        return styles[column];
    }

    @Nullable
    String marksAt(int column) {
        return marks[column];
    }

    boolean isSpace(int column) {
        return chars[column] == ' ' && marks[column] == null;
    }

    boolean isTail(int column) {
        return column < chars.length && chars[column] == FrameMatrix.WIDE_TAIL;
    }

    int widthAt(int column) {
        return isTail(column + 1) ? 2 : 1;
    }

    boolean isDisputed(int column) {
        return (chars[column] > 0x7F || marks[column] != null)
                && DisputedWidths.isDisputed(chars[column], marks[column]);
    }

    boolean hasDisputed() {
        return disputed;
    }

    boolean isSameCell(int column, ScreenRow other, int otherColumn) {
        return chars[column] == other.chars[otherColumn]
                && styles[column] == other.styles[otherColumn]
                && Objects.equals(marks[column], other.marks[otherColumn]);
    }

    /** The first column in which the rows differ, or the width if none does. */
    int firstDifference(ScreenRow other) {
        if (this == other) return chars.length;
        int limit = Math.max(end, other.end);
        for (int column = 0; column < limit; column++) {
            if (!isSameCell(column, other, column)) return column;
        }
        return chars.length;
    }

    /** About how many bytes it takes to paint {@code wanted} over this row. */
    int estimateCost(ScreenRow wanted) {
        int first = firstDifference(wanted);
        if (first == chars.length) return 0;
        int cost = MOVE_COST + (end > wanted.end ? Math.min(end - wanted.end, ERASE_COST) : 0);
        int painted = 0;
        for (int column = first; column < wanted.end; column++) {
            if (isSameCell(column, wanted, column)) continue;
            cost += Math.min(column - painted, SKIP_COST) + (wanted.chars[column] > 0x7F ? 3 : 1);
            if (column > 0 && wanted.styles[column] != wanted.styles[column - 1]) cost += SKIP_COST;
            painted = column + 1;
        }
        return cost;
    }

    /** The row with its last character blanked, for a terminal that would scroll on writing it. */
    ScreenRow withoutLastCell() {
        if (end < chars.length) return this;
        int width = isTail(end - 1) ? 2 : 1;
        return shifted(end - width, -width);
    }

    /** The row after inserting {@code count} plain spaces at the column, or deleting that many cells if negative. */
    ScreenRow shifted(int column, int count) {
        int[] newChars = chars.clone();
        long[] newStyles = styles.clone();
        @Nullable String[] newMarks = marks.clone();
        int columns = chars.length;
        for (int to = column; to < columns; to++) {
            int from = to - count;
            boolean isNew = from < column || from >= columns;
            newChars[to] = isNew ? ' ' : chars[from];
            newStyles[to] = isNew ? Style.PLAIN : styles[from];
            newMarks[to] = isNew ? null : marks[from];
        }
        if (count > 0 && isTail(columns - count)) newChars[columns - 1] = UNKNOWN;
        return new ScreenRow(newChars, newStyles, newMarks);
    }
}
