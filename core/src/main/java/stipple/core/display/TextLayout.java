package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.RopeReader;
import stipple.core.window.Window;

/**
 * A buffer's text as the rows of one window. Redisplay, the mouse and motion all ask it. It holds until the buffer or
 * the window changes; {@link Layouts} brings it up to date.
 *
 * <p>A very long line is cut at anchors, a whole number of rows apart, and no layout looks back past one. Where every
 * character is one cell wide the anchors fall on row boundaries and cannot be seen; elsewhere the row before one is short.
 */
public final class TextLayout {
    /** About how many characters lie between anchors. */
    private static final int ANCHOR_SPAN = 10_000;

    final Lisp lisp;
    final Faces faces;
    final CharProperties properties;
    final StringLayout strings;
    final Symbol beforeString;
    final Symbol afterString;
    final Symbol priority;
    final Symbol regionFace;
    final Symbol linePrefix;
    final Symbol wrapPrefix;
    private final Window window;
    private final Buffer buffer;
    private final SegmentCache cache;
    private LayoutSettings settings;
    private RopeReader reader;

    /** Null until right-to-left text has been met, so that other text never pays for looking at its paragraphs. */
    private @Nullable ParagraphDirections paragraphs;

    private int gutter;
    private long regionFrom;
    private long regionTo;

    TextLayout(
            Lisp lisp,
            Faces faces,
            CharProperties properties,
            StringLayout strings,
            Window window,
            Buffer buffer,
            LayoutSettings settings) {
        this.lisp = lisp;
        this.window = window;
        this.buffer = buffer;
        this.settings = settings;
        this.faces = faces;
        this.properties = properties;
        this.strings = strings;
        beforeString = lisp.intern("before-string");
        afterString = lisp.intern("after-string");
        priority = lisp.intern("priority");
        regionFace = lisp.intern("region");
        linePrefix = lisp.intern(LayoutSettings.LINE_PREFIX);
        wrapPrefix = lisp.intern(LayoutSettings.WRAP_PREFIX);
        cache = new SegmentCache(buffer);
        reader = buffer.rope().reader();
    }

    public Window window() {
        return window;
    }

    public Buffer buffer() {
        return buffer;
    }

    /** The columns that line numbers take, left of the text. */
    public int gutter() {
        return gutter;
    }

    public boolean truncates() {
        return !settings.format().wraps();
    }

    /** The row that shows the position. */
    public Row rowAt(long position) {
        long inside = buffer.clamp(position);
        Segment segment = segment(segmentStart(inside));
        while (inside >= segment.end() && !segment.reachesEnd) segment = segment(segment.end());
        return segment.rowAt(inside);
    }

    /** The top row of a window that starts at the position: for the start of a line, any rows of strings before it. */
    public Row rowFrom(long position) {
        Row row = rowAt(position);
        return row.segment.start == position ? row.segment.rows.get(0) : row;
    }

    public Row topRow() {
        return rowFrom(window.start());
    }

    public @Nullable Row next(Row row) {
        Segment segment = row.segment;
        if (row.index + 1 < segment.rows.size()) return segment.rows.get(row.index + 1);
        return segment.reachesEnd ? null : segment(segment.end()).rows.get(0);
    }

    public @Nullable Row previous(Row row) {
        if (row.index > 0) return row.segment.rows.get(row.index - 1);
        if (row.segment.start <= buffer.begin()) return null;
        List<Row> rows = segment(segmentStart(row.segment.start - 1)).rows;
        return rows.get(rows.size() - 1);
    }

    /** A row that was reached, and how many rows down that is; negative for up. */
    public record Step(Row row, long distance) {}

    /** Goes so many rows down, or up, as far as the text goes. */
    public Step move(Row from, long count) {
        Row row = from;
        long distance = 0;
        for (; distance != count; distance += Long.signum(count)) {
            lisp.pollQuit();
            Row neighbour = count > 0 ? next(row) : previous(row);
            if (neighbour == null) break;
            row = neighbour;
        }
        return new Step(row, distance);
    }

    /** How many rows {@code lower} is below {@code upper}, but at most the limit; -1 if it is above. */
    public int distance(Row upper, Row lower, int limit) {
        if (lower.isAbove(upper)) return -1;
        int count = 0;
        for (Row row = upper; row != null && count < limit && row.isAbove(lower); row = next(row)) count++;
        return count;
    }

    /** The row of the window's body that shows the position, or -1 if none does. */
    public int screenRow(long position) {
        int row = distance(topRow(), rowAt(position), window.bodyHeight());
        return row < window.bodyHeight() ? row : -1;
    }

    /** The last row that the window shows. */
    public Row bottomRow() {
        return move(topRow(), Math.max(0, window.bodyHeight() - 1)).row();
    }

    /** How far along its row the position is seen. In a truncated line that may be out of view on either side. */
    public long cellOf(long position) {
        if (!truncates()) {
            Row row = rowAt(position);
            return row.distanceAlong(row.cellOf(position));
        }
        long start = segmentStart(position);
        long skip = skippable(start, position - start - ANCHOR_SPAN);
        return new SegmentScanner(this, settings.format().scrolledTo(Long.MAX_VALUE), start, start + skip, skip)
                        .measureTo(position)
                - settings.format().hscroll();
    }

    /** Where motion to a cell of the row ends, even if the cell is out of view in a truncated line. */
    public long positionAt(Row row, long cell) {
        if (!truncates()) return row.positionForMotion(row.cellAlong(cell));
        if (row.segment.rows.size() > 1 || (cell >= 0 && cell < row.length)) return row.positionForMotion(cell);
        long start = row.segment.start;
        long column = Math.max(0, settings.format().hscroll() + cell);
        long skip = skippable(start, column - ANCHOR_SPAN);
        RowFormat scrolled = settings.format().scrolledTo(column);
        return new SegmentScanner(this, scrolled, start, start + skip, skip)
                .scan()
                .rows
                .get(0)
                .positionAt(0);
    }

    LayoutSettings settings() {
        return settings;
    }

    boolean hasMetRightToLeft() {
        return paragraphs != null;
    }

    RopeReader reader() {
        if (reader.rope() != buffer.rope()) reader = buffer.rope().reader();
        return reader;
    }

    void update(LayoutSettings newSettings, int newGutter, long newRegionFrom, long newRegionTo) {
        if (!newSettings.isSame(settings)) cache.clear();
        settings = newSettings;
        gutter = newGutter;
        regionFrom = newRegionFrom;
        regionTo = newRegionTo;
    }

    void close() {
        cache.close();
    }

    boolean isInRegion(long position) {
        return position >= regionFrom && position < regionTo;
    }

    long nextRegionEdge(long position, long limit) {
        return Math.min(limit, position < regionFrom ? regionFrom : position < regionTo ? regionTo : limit);
    }

    /** The first anchor after the position on its line, if there is one. */
    long nextAnchor(long position) {
        if (truncates() || buffer.end() - buffer.begin() <= anchorSpan()) return Long.MAX_VALUE;
        long anchor = position + anchorSpan() - (position - buffer.lineStart(position)) % anchorSpan();
        return anchor < buffer.lineEnd(position) ? anchor : Long.MAX_VALUE;
    }

    /** Whether selective display hides the line that starts here. */
    boolean isIndentedOutOfSight(long lineStart) {
        if (settings.selective() <= 0) return false;
        int tabWidth = settings.format().tabWidth();
        int column = 0;
        for (long at = lineStart; column < settings.selective(); at++) {
            int c = buffer.charAfter(at);
            if (c != ' ' && c != '\t') return false;
            column += c == ' ' ? 1 : tabWidth - column % tabWidth;
        }
        return true;
    }

    private int anchorSpan() {
        return ANCHOR_SPAN - ANCHOR_SPAN % settings.format().textWidth();
    }

    private long segmentStart(long position) {
        long start = boundaryAtOrBefore(position);
        while (start > buffer.begin()) {
            lisp.pollQuit();
            long hiddenFrom = hiddenRunStart(start);
            if (hiddenFrom == start) break;
            start = boundaryAtOrBefore(hiddenFrom);
        }
        return start;
    }

    private long boundaryAtOrBefore(long position) {
        long lineStart = buffer.lineStart(position);
        if (truncates() || position - lineStart < anchorSpan()) return lineStart;
        long offset = Math.min(position, buffer.lineEnd(position) - 1) - lineStart;
        return lineStart + offset - offset % anchorSpan();
    }

    /** Where the hidden text that ends at this position starts; the position itself if the character before it shows. */
    private long hiddenRunStart(long position) {
        if (isIndentedOutOfSight(position)) return position - 1;
        if (buffer.contents().properties().isPlain() && buffer.overlays().isEmpty()) return position;
        boolean hidden = CharProperties.visibility(
                                buffer, properties.get(buffer, position - 1, strings.invisible, window))
                        != CharProperties.Visibility.VISIBLE
                || StringLayout.replacement(properties.get(buffer, position - 1, strings.display, window)) != NIL;
        return hidden ? CharProperties.previousChange(buffer, position, buffer.begin()) : position;
    }

    private Segment segment(long start) {
        Segment segment = cache.get(start);
        if (segment != null
                && segment.regionFrom == segment.clampedOffset(regionFrom)
                && segment.regionTo == segment.clampedOffset(regionTo)
                && (paragraphs == null || segment.rows.get(0).isRightToLeft() == runsRightToLeft(start)))
            return segment;
        long skip = skipForHscroll(start);
        segment = new SegmentScanner(this, settings.format(), start, start + skip, skip).scan();
        if (settings.direction() != T) reorder(segment);
        segment.regionFrom = segment.clampedOffset(regionFrom);
        segment.regionTo = segment.clampedOffset(regionTo);
        if (settings.format().hscroll() < ANCHOR_SPAN) cache.put(segment);
        return segment;
    }

    private void reorder(Segment segment) {
        if (segment.hasRightToLeft && paragraphs == null) paragraphs = new ParagraphDirections(buffer);
        boolean rightToLeft = runsRightToLeft(segment.start);
        if (rightToLeft || segment.hasRightToLeft)
            new Reordering(segment, settings.format(), buffer).apply(rightToLeft);
    }

    private boolean runsRightToLeft(long position) {
        return settings.direction() == NIL
                ? paragraphs != null && paragraphs.isRightToLeft(position)
                : isSymbol(settings.direction(), "right-to-left");
    }

    /** Point's line skips as much as {@link #cellOf} does for point, so that the two agree about its columns. */
    private long skipForHscroll(long start) {
        long hscroll = settings.format().hscroll();
        if (hscroll < ANCHOR_SPAN) return 0;
        long point = window.point();
        long forPoint = skippable(start, point - start - ANCHOR_SPAN);
        boolean nearPoint = point >= start
                && point <= buffer.lineEnd(start)
                && forPoint <= hscroll
                && hscroll - forPoint < 16L * ANCHOR_SPAN;
        return nearPoint ? forPoint : skippable(start, hscroll - ANCHOR_SPAN);
    }

    /** How many characters of a truncated line, up to the number wanted, are taken unseen to be a column each. */
    private long skippable(long start, long wanted) {
        return wanted < ANCHOR_SPAN ? 0 : Math.min(wanted, buffer.lineEnd(start) - start) / ANCHOR_SPAN * ANCHOR_SPAN;
    }
}
