package stipple.core.display;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;

/** The segments that a window has laid out. It learns of edits in constant time, and sorts them out when next asked. */
final class SegmentCache implements ChangeListener {
    private static final int MOST_SEGMENTS = 600;
    private static final long UNDAMAGED = Long.MAX_VALUE;

    private final Buffer buffer;
    private Map<Long, Segment> byStart = new HashMap<>();
    /** Nothing has changed before this position, nor in so many characters at the end. */
    private long damageStart = UNDAMAGED;

    private long intactTail = UNDAMAGED;
    private long knownSize;
    private long overlayTick;

    SegmentCache(Buffer buffer) {
        this.buffer = buffer;
        knownSize = buffer.size();
        buffer.contents().addListener(this);
    }

    @Override
    public void textChanged(long from, long oldEnd, long newEnd) {
        propertiesChanged(from, newEnd);
    }

    @Override
    public void propertiesChanged(long from, long to) {
        damageStart = Math.min(damageStart, from);
        intactTail = Math.min(intactTail, buffer.size() + 1 - to);
    }

    @Nullable
    Segment get(long start) {
        catchUp();
        return byStart.get(start);
    }

    void put(Segment segment) {
        catchUp();
        if (byStart.size() >= MOST_SEGMENTS) clear();
        segment.hasOverlays = hasOverlays(segment);
        byStart.put(segment.start, segment);
    }

    void clear() {
        byStart.clear();
    }

    void close() {
        buffer.contents().removeListener(this);
    }

    private void catchUp() {
        boolean overlaysChanged = overlayTick != buffer.overlays().tick();
        if (damageStart == UNDAMAGED && !overlaysChanged) return;
        Map<Long, Segment> kept = new HashMap<>(2 * byStart.size());
        for (Segment segment : byStart.values()) {
            if (segment.end() >= damageStart) {
                if (segment.start <= knownSize + 1 - intactTail) continue;
                segment.start += buffer.size() - knownSize;
            }
            if (!overlaysChanged || !(segment.hasOverlays || hasOverlays(segment))) kept.put(segment.start, segment);
        }
        byStart = kept;
        damageStart = UNDAMAGED;
        intactTail = UNDAMAGED;
        knownSize = buffer.size();
        overlayTick = buffer.overlays().tick();
    }

    private boolean hasOverlays(Segment segment) {
        return !buffer.overlays().isEmpty()
                && !buffer.overlays().touching(segment.start, segment.end()).isEmpty();
    }
}
