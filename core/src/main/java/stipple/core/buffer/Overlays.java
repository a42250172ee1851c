package stipple.core.buffer;

import java.util.ArrayList;
import java.util.List;

/** One buffer's overlays. A query or an edit costs a logarithm of their number for each overlay that it touches. */
public final class Overlays {
    private final Buffer buffer;
    private final OverlayTree tree = new OverlayTree();
    private long tick;

    Overlays(Buffer buffer) {
        this.buffer = buffer;
    }

    public boolean isEmpty() {
        return tree.isEmpty();
    }

    /** Grows whenever an overlay is made, moved or deleted, or has a property set. */
    public long tick() {
        return tick;
    }

    /** A new overlay that takes in text inserted at its start but not at its end. */
    public Overlay add(long from, long to) {
        Overlay overlay = new Overlay(false, false);
        overlay.move(buffer, from, to);
        return overlay;
    }

    /** A new list, in order of start, of those that overlap the range or touch either end, empty ones included. */
    public List<Overlay> touching(long from, long to) {
        List<Overlay> found = new ArrayList<>();
        tree.collect(from, to, found);
        return found;
    }

    /** Those that cover the character after the position. */
    public List<Overlay> at(long position) {
        List<Overlay> found = new ArrayList<>();
        tree.collect(position + 1, position, found);
        return found;
    }

    public List<Overlay> all() {
        return touching(0, Long.MAX_VALUE);
    }

    /** The first start or end after the position, but at most the limit. */
    public long nextBoundary(long position, long limit) {
        return tree.boundaryAfter(position, limit);
    }

    /** The last start or end before the position, but at least the limit. */
    public long previousBoundary(long position, long limit) {
        return tree.boundaryBefore(position, limit);
    }

    /** Sorts the list as Lisp gets it, with the overlay that ends last first and then the newest, and returns it. */
    public static List<Overlay> inLispOrder(List<Overlay> overlays) {
        overlays.sort((a, b) -> a.end() != b.end() ? Long.compare(b.end(), a.end()) : Long.compare(b.serial, a.serial));
        return overlays;
    }

    public void clear() {
        for (Overlay overlay : all()) overlay.delete();
    }

    void touch() {
        tick++;
    }

    OverlayTree.Node link(Overlay overlay, long from, long to) {
        tick++;
        if (overlay.serial == 0) overlay.serial = tick;
        return tree.add(overlay, from, to);
    }

    void unlink(OverlayTree.Node node) {
        tick++;
        tree.remove(node);
    }

    /** Moves the overlays as markers move when the range is replaced by so many characters. */
    void follow(long from, long to, long length, boolean beforeMarkers) {
        if (isEmpty()) return;
        List<Overlay> touched = touching(from, to);
        long[] ends = new long[touched.size() * 2];
        int at = 0;
        for (Overlay overlay : touched) {
            long end = moved(overlay.end(), from, to, length, beforeMarkers || overlay.rearAdvances());
            ends[at++] =
                    Math.min(end, moved(overlay.start(), from, to, length, beforeMarkers || overlay.frontAdvances()));
            ends[at++] = end;
            overlay.delete();
        }
        tree.shiftAfter(to, length - (to - from));
        for (int i = 0; i < touched.size(); i++) touched.get(i).move(buffer, ends[2 * i], ends[2 * i + 1]);
    }

    private static long moved(long position, long from, long to, long length, boolean advances) {
        if (position < to || (position == from && !advances)) return Math.min(position, from);
        return position + length - (to - from);
    }
}
