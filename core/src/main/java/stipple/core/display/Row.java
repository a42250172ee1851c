package stipple.core.display;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispString;

/** One screen row of laid-out text. Each cell knows its place in the text, as an offset from its segment's start. */
public final class Row {
    /** A character of a string that is shown among, or in place of, a buffer's own. */
    record Source(LispString string, int index, boolean holdsCursor) {}

    /** Why the row ends. */
    enum Ending {
        LINE,
        CONTINUED,
        WRAPPED
    }

    final Segment segment;
    final int index;
    final int[] chars;
    final long[] styles;
    final long[] offsets;

    @Nullable
    String @Nullable [] marks;

    @Nullable
    Source @Nullable [] sources;
    /** What the window's margins show beside it. */
    @Nullable
    List<Margins.Item> margins;

    /** Null if the cells are seen as they are, from the left. */
    @Nullable
    VisualRow visual;

    /** The cells in use. The end of a line takes one, where the cursor can stand. */
    int length;
    /** The style of the cells after those. */
    long fill;
    /** The column, in its line, of the first cell. */
    long firstColumn;

    long endOffset;
    Ending ending = Ending.LINE;
    boolean truncated;

    Row(Segment segment, int index, int capacity) {
        this.segment = segment;
        this.index = index;
        chars = new int[capacity];
        styles = new long[capacity];
        offsets = new long[capacity];
    }

    /** The first position that is shown on this row and not on the one above. */
    public long start() {
        if (index == 0) return segment.start;
        long before = segment.lastOffsetBefore(index);
        for (int cell = 0; cell < length; cell++)
            if (offsets[cell] > before && holdsCursor(cell)) return segment.start + offsets[cell];
        return Math.min(segment.start + before + 1, segment.start + endOffset);
    }

    /** The position after the last that is shown. */
    public long end() {
        return index + 1 < segment.rows.size() ? segment.rows.get(index + 1).start() : segment.end();
    }

    /** Whether its line goes on in the next row. */
    public boolean isContinued() {
        return ending != Ending.LINE;
    }

    /** Whether it is the last row of the text. */
    public boolean isLast() {
        return segment.reachesEnd && index == segment.rows.size() - 1;
    }

    public boolean isAbove(Row other) {
        return segment.start != other.segment.start ? segment.start < other.segment.start : index < other.index;
    }

    /** The position that a cell shows; past the row's text, the last position on the row. */
    public long positionAt(long cell) {
        if (length == 0 || (cell >= length && !isContinued())) return segment.start + endOffset;
        return segment.start + offsets[(int) Math.max(0, Math.min(cell, length - 1))];
    }

    /** Where vertical motion to a cell ends. */
    public long positionForMotion(long cell) {
        if (cell >= length && ending == Ending.CONTINUED) return end();
        return Math.max(start(), positionAt(cell));
    }

    /** The cell where the cursor stands for a position on this row. */
    public int cellOf(long position) {
        long offset = position - segment.start;
        for (int cell = 0; cell < length; cell++) if (offsets[cell] >= offset && holdsCursor(cell)) return cell;
        return length;
    }

    public boolean isRightToLeft() {
        return visual != null && visual.rightToLeft;
    }

    /** The column, from the left of the text area, in which a cell is seen. */
    public int columnOf(int cell) {
        return visual == null ? cell : visual.columnOf(cell);
    }

    /** The cell that is seen in a column. */
    long cellAt(long column) {
        return visual == null ? column : visual.cellAt(column);
    }

    /** How far a cell is seen from the edge where the row starts. */
    public long distanceAlong(int cell) {
        return visual == null ? cell : visual.fromStart(visual.columnOf(cell));
    }

    /** The cell that is seen so far from the edge where the row starts. */
    long cellAlong(long distance) {
        return visual == null ? distance : visual.cellAt(visual.fromStart(distance));
    }

    @Nullable
    Source sourceAt(int cell) {
        return sources == null || cell < 0 || cell >= length ? null : sources[cell];
    }

    /** The source of the cell that is seen in a column. */
    @Nullable
    Source sourceIn(int column) {
        return sourceAt((int) cellAt(column));
    }

    /** The offset of the last cell where the cursor can stand, or -1. */
    long lastOffset() {
        for (int cell = length - 1; cell >= 0; cell--) if (holdsCursor(cell)) return offsets[cell];
        return -1;
    }

    void add(int c, long style, long offset, @Nullable Source source) {
        chars[length] = c;
        styles[length] = style;
        offsets[length] = offset;
        if (source != null) {
            if (sources == null) sources = new Source[chars.length];
            sources[length] = source;
        }
        length++;
    }

    void addMarks(int cell, String more) {
        if (marks == null) marks = new String[chars.length];
        marks[cell] = Objects.requireNonNullElse(marks[cell], "") + more;
    }

    /** Moves the cells from one on to the end of another row. */
    void moveTail(int from, Row target) {
        for (int cell = from; cell < length; cell++) {
            target.add(chars[cell], styles[cell], offsets[cell], sourceAt(cell));
            if (marks != null && marks[cell] != null) target.addMarks(target.length - 1, marks[cell]);
        }
        length = from;
    }

    private boolean holdsCursor(int cell) {
        Source source = sourceAt(cell);
        return source == null || source.holdsCursor;
    }
}
