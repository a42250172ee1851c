package stipple.core.buffer.primitives;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;

/** Markers, as Lisp sees them. */
final class MarkerFunctions {
    private final Buffers buffers;

    MarkerFunctions(Buffers buffers) {
        this.buffers = buffers;
    }

    /** Return t if OBJECT is a marker. */
    @Defun
    static boolean markerp(Object object) {
        return object instanceof Marker;
    }

    /** Return a new marker that points nowhere. */
    @Defun
    static Marker makeMarker() {
        return new Marker();
    }

    /** Return a new marker at point. */
    @Defun
    Marker pointMarker() {
        return new Marker(buffers.current(), buffers.current().point(), false);
    }

    /** Return a new marker at `point-min'. */
    @Defun
    Marker pointMinMarker() {
        return new Marker(buffers.current(), buffers.current().begin(), false);
    }

    /** Return a new marker at `point-max'. */
    @Defun
    Marker pointMaxMarker() {
        return new Marker(buffers.current(), buffers.current().end(), false);
    }

    /** Return the marker that is this buffer's mark. Moving it moves the mark. */
    @Defun
    Marker markMarker() {
        return buffers.current().mark();
    }

    /** Return a new marker at PLACE, a position or a marker. With ADVANCES, text inserted at it goes before it. */
    @Defun
    Marker copyMarker(@Opt Object place, boolean advances) {
        Marker copy = new Marker();
        copy.setAdvances(advances);
        return setMarker(copy, place, place instanceof Marker marker ? marker.buffer() : null);
    }

    /** Put MARKER at POSITION in BUFFER, or in the current buffer. If POSITION is nil, make it point nowhere. */
    @Defun({"set-marker", "move-marker"})
    @Primitive
    Marker setMarker(Marker marker, Object position, @Nullable Buffer buffer) {
        Buffer target = buffers.orCurrent(buffer);
        if (position == NIL || !target.isLive() || (position instanceof Marker other && !other.isSet())) marker.clear();
        else marker.set(target, toLong(position));
        return marker;
    }

    /** Return the position of MARKER, or nil if it points nowhere. */
    @Defun
    static @Nullable Long markerPosition(Marker marker) {
        return marker.isSet() ? marker.position() : null;
    }

    /** Return the buffer of MARKER, or nil if it points nowhere. */
    @Defun
    static @Nullable Buffer markerBuffer(Marker marker) {
        return marker.buffer();
    }

    /** Return t if text inserted at MARKER goes before it. */
    @Defun
    static boolean markerInsertionType(Marker marker) {
        return marker.advances();
    }

    /** Make text inserted at MARKER go before it if TYPE is non-nil, else after it. */
    @Defun
    static Object setMarkerInsertionType(Marker marker, Object type) {
        marker.setAdvances(type != NIL);
        return type;
    }
}
