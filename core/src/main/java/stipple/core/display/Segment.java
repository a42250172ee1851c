package stipple.core.display;

import java.util.ArrayList;
import java.util.List;

/** The rows of one line, or of one piece of a very long line: the unit in which text is laid out and kept. */
final class Segment {
    final List<Row> rows = new ArrayList<>();
    /** An edit before the segment changes only this. */
    long start;

    long length;
    /** The offsets of the text that was looked at; in a truncated line, less than all. */
    long shownFrom;

    long shownTo;
    boolean reachesEnd;
    boolean hasOverlays;
    boolean fontified;
    boolean hasMouseFace;
    boolean hasHelp;
    boolean hasRightToLeft;
    /** The offsets of the part that was in the region. */
    long regionFrom;

    long regionTo;

    Segment(long start) {
        this.start = start;
    }

    long end() {
        return start + length;
    }

    Row rowAt(long position) {
        for (Row row : rows)
            if (row.lastOffset() >= position - start || (row.truncated && row.endOffset > position - start)) return row;
        return rows.get(rows.size() - 1);
    }

    long lastOffsetBefore(int index) {
        for (int i = index - 1; i >= 0; i--)
            if (rows.get(i).lastOffset() >= 0) return rows.get(i).lastOffset();
        return -1;
    }

    long clampedOffset(long position) {
        return Math.max(0, Math.min(position - start, length));
    }
}
