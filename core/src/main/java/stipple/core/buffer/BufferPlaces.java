package stipple.core.buffer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongUnaryOperator;

/** Where a buffer's point, markers and overlays were, for a change that moves them by a rule of its own. */
final class BufferPlaces {
    private final Buffer buffer;
    private final long point;
    private final Map<Marker, Long> markers = new LinkedHashMap<>();
    private final List<Extent> overlays = new ArrayList<>();

    private record Extent(Overlay overlay, long start, long end) {}

    BufferPlaces(Buffer buffer) {
        this.buffer = buffer;
        point = buffer.point();
        for (Marker marker : buffer.contents().markersBetween(1, buffer.size() + 1))
            if (marker.isSet()) markers.put(marker, marker.position());
        for (Overlay overlay : buffer.overlays().all())
            overlays.add(new Extent(overlay, overlay.start(), overlay.end()));
    }

    /** Puts them in the target, which may be another buffer. Its own mark then takes the old mark's place. */
    void restore(Buffer target, LongUnaryOperator moved) {
        target.setPoint(moved.applyAsLong(point));
        markers.forEach((marker, position) -> {
            Buffer home = target == buffer ? Objects.requireNonNull(marker.buffer()) : target;
            (marker == buffer.mark() ? target.mark() : marker).set(home, moved.applyAsLong(position));
        });
        for (Extent extent : overlays)
            extent.overlay().move(target, moved.applyAsLong(extent.start()), moved.applyAsLong(extent.end()));
    }
}
