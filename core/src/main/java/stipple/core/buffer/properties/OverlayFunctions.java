package stipple.core.buffer.properties;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.Overlays;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;

/** Overlays, as Lisp sees them. */
public final class OverlayFunctions {
    private final Buffers buffers;
    private final CharProperties properties;

    OverlayFunctions(Buffers buffers, CharProperties properties) {
        this.buffers = buffers;
        this.properties = properties;
    }

    /** Return t if OBJECT is an overlay. */
    @Defun
    static boolean overlayp(Object object) {
        return object instanceof Overlay;
    }

    /**
     * Return a new overlay from START to END in BUFFER, or in this one. With FRONT-ADVANCES, text inserted at its start
     * stays outside it; with REAR-ADVANCES, text inserted at its end goes inside.
     */
    @Defun
    Overlay makeOverlay(
            Object start, Object end, @Nullable Buffer buffer, boolean frontAdvances, boolean rearAdvances) {
        return moveOverlay(new Overlay(frontAdvances, rearAdvances), start, end, buffer);
    }

    /** Put OVERLAY from START to END in BUFFER: by default its own, or this one if it has none. */
    @Defun
    @Primitive
    Overlay moveOverlay(Overlay overlay, Object start, Object end, @Nullable Buffer buffer) {
        Buffer target = buffers.orCurrent(buffer != null ? buffer : overlay.buffer());
        if (!target.isLive()) throw LispError.error("Attempt to move overlay to a dead buffer");
        for (Object place : List.of(start, end))
            if (place instanceof Marker marker && marker.buffer() != target)
                throw LispError.signal("error", "Marker points into wrong buffer", marker);
        overlay.move(target, toLong(start), toLong(end));
        properties.evaporate(overlay);
        return overlay;
    }

    /** Take OVERLAY out of its buffer. */
    @Defun
    static void deleteOverlay(Overlay overlay) {
        overlay.delete();
    }

    /** Delete all the overlays of BUFFER, or of this one. */
    @Defun
    void deleteAllOverlays(@Nullable Buffer buffer) {
        buffers.orCurrent(buffer).overlays().clear();
    }

    /** Return a new overlay with the place and properties of OVERLAY. */
    @Defun
    static Overlay copyOverlay(Overlay overlay) {
        Overlay copy = overlay.copy();
        Buffer buffer = overlay.buffer();
        if (buffer != null) copy.move(buffer, overlay.start(), overlay.end());
        return copy;
    }

    /** Return where OVERLAY starts, or nil if it is deleted. */
    @Defun
    static @Nullable Long overlayStart(Overlay overlay) {
        return overlay.buffer() == null ? null : overlay.start();
    }

    /** Return where OVERLAY ends, or nil if it is deleted. */
    @Defun
    static @Nullable Long overlayEnd(Overlay overlay) {
        return overlay.buffer() == null ? null : overlay.end();
    }

    /** Return the buffer of OVERLAY, or nil if it is deleted. */
    @Defun
    static @Nullable Buffer overlayBuffer(Overlay overlay) {
        return overlay.buffer();
    }

    /** Return a copy of the property list of OVERLAY. */
    @Defun
    static List<Object> overlayProperties(Overlay overlay) {
        return toList(overlay.plist());
    }

    /** Return OVERLAY's value of PROPERTY. */
    @Defun
    Object overlayGet(Overlay overlay, Object property) {
        return properties.get(overlay, property);
    }

    /** Give OVERLAY the PROPERTY with this VALUE. */
    @Defun
    Object overlayPut(Overlay overlay, Object property, Object value) {
        properties.evaporate(overlay.put(property, value));
        return value;
    }

    /** Return the overlays on the character after POSITION; if SORTED, highest priority first. */
    @Defun
    List<Overlay> overlaysAt(long position, @Opt boolean sorted) {
        if (!sorted) return Overlays.inLispOrder(buffers.current().overlays().at(position));
        List<Overlay> overlays = properties.overlaysByPriority(buffers.current(), position, NIL);
        Collections.reverse(overlays);
        return overlays;
    }

    /** Return the overlays that overlap the text from START to END. Empty ones count, at END only if the buffer ends there. */
    @Defun
    @Primitive
    List<Overlay> overlaysIn(long start, long end) {
        Buffer buffer = buffers.current();
        List<Overlay> overlays = buffer.overlays().touching(start, end);
        overlays.removeIf(overlay -> !(start < overlay.end() && overlay.start() < end)
                && !(overlay.start() == overlay.end() && (overlay.start() == start || end == buffer.end())));
        return Overlays.inLispOrder(overlays);
    }

    /** Return (OVERLAYS), where OVERLAYS are all those of this buffer. */
    @Defun
    Object overlayLists() {
        return list(Overlays.inLispOrder(buffers.current().overlays().all()));
    }

    /** Return the next position after POSITION where an overlay starts or ends, or else `point-max'. */
    @Defun
    long nextOverlayChange(long position) {
        return buffers.current()
                .overlays()
                .nextBoundary(position, buffers.current().end());
    }

    /** Return the last position before POSITION where an overlay starts or ends, or else `point-min'. */
    @Defun
    long previousOverlayChange(long position) {
        return buffers.current()
                .overlays()
                .previousBoundary(position, buffers.current().begin());
    }

    /** Clear the text from START to END of the overlays whose PROPERTY is VALUE, shortening or splitting them as need be. */
    @Defun
    public void removeOverlays(@Nullable Long start, @Nullable Long end, Object property, Object value) {
        Buffer buffer = buffers.current();
        long first = start == null ? buffer.begin() : start;
        long last = end == null ? buffer.end() : end;
        long from = Math.min(first, last);
        long to = Math.max(first, last);
        for (Overlay overlay : overlaysIn(from, to)) {
            if (!Equality.eq(properties.get(overlay, property), value)) continue;
            if (overlay.start() < from && overlay.end() > to) overlay.copy().move(buffer, overlay.start(), from);
            if (overlay.end() > to) overlay.move(buffer, to, overlay.end());
            else if (overlay.start() < from) overlay.move(buffer, overlay.start(), from);
            else overlay.delete();
        }
    }
}
