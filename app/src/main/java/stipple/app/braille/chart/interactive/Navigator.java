package stipple.app.braille.chart.interactive;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.chart.Axis;
import stipple.app.braille.chart.Extent;
import stipple.app.braille.chart.Geometry;
import stipple.app.braille.chart.Zoom;

/** The part of a chart that is in view, and the way back from it. */
final class Navigator {
    private static final int MOST_STEPS_BACK = 200;

    private final Deque<Zoom> history = new ArrayDeque<>();
    private final boolean points;
    private Zoom zoom = Zoom.NONE;

    /** @param points whether the values' axis moves too; that of bars follows the rows in view */
    Navigator(boolean points) {
        this.points = points;
    }

    Zoom zoom() {
        return zoom;
    }

    /** Changes the view without a step back. */
    void show(Zoom wanted) {
        zoom = wanted;
    }

    /** Makes the present view the one that {@link #back} returns to. */
    void remember() {
        if (!zoom.equals(history.peek())) history.push(zoom);
        if (history.size() > MOST_STEPS_BACK) history.removeLast();
    }

    /** Says whether there was a view to go back to. */
    boolean back() {
        while (zoom.equals(history.peek())) history.pop();
        if (history.isEmpty()) return false;
        zoom = history.pop();
        return true;
    }

    /** Shows these ranges. An axis that has none keeps its own. */
    void zoomTo(Geometry geometry, Zoom ranges) {
        zoom = new Zoom(
                shown(geometry.x(), ranges.x(), zoom.x()),
                shown(geometry.y(), ranges.y(), zoom.y()),
                shown(geometry.y2(), ranges.y2(), zoom.y2()));
    }

    /** Multiplies the ranges by the factor, keeping a place where it is. Beside an axis, only that one changes. */
    void scale(Geometry geometry, Place centre, double factor) {
        DotBox plot = geometry.plot();
        boolean below = centre.cellRow() > plot.bottom();
        boolean beside = !below && (centre.cellColumn() < plot.left() || centre.cellColumn() > plot.right());
        boolean movesX = !points || !beside;
        boolean movesY = points ? !below : geometry.x() == null;
        zoomTo(
                geometry,
                new Zoom(
                        movesX ? scaled(geometry.x(), zoom.x(), centre.alongX(geometry), factor) : null,
                        movesY ? scaled(geometry.y(), zoom.y(), centre.alongY(geometry), factor) : null,
                        movesY ? scaled(geometry.y2(), zoom.y2(), centre.alongY(geometry), factor) : null));
    }

    /** Shows what the view {@code start}, which has this geometry, would if one place were pulled to another. */
    void pan(Geometry geometry, Zoom start, Place from, Place to) {
        zoom = start;
        boolean movesY = points || geometry.x() == null;
        zoomTo(
                geometry,
                new Zoom(
                        moved(geometry.x(), start.x(), from.alongX(geometry), to.alongX(geometry)),
                        movesY ? moved(geometry.y(), start.y(), from.alongY(geometry), to.alongY(geometry)) : null,
                        movesY ? moved(geometry.y2(), start.y2(), from.alongY(geometry), to.alongY(geometry)) : null));
    }

    /** Pulls a view of bars back to where there are some. */
    void keepTo(Extent rows) {
        Extent x = zoom.x();
        if (x == null) return;
        double length = Math.max(1, Math.min(x.length(), rows.length()));
        double low = Math.max(rows.low(), Math.min(rows.high() - length, x.low()));
        zoom = new Zoom(new Extent(low, low + length), zoom.y(), zoom.y2());
    }

    private static @Nullable Extent shown(@Nullable Axis axis, @Nullable Extent wanted, @Nullable Extent present) {
        return axis != null && wanted != null && axis.canShow(wanted) ? wanted : present;
    }

    // Steps build on the range that was asked for, since the one drawn may be rounded, or not drawn yet.
    private static @Nullable Extent scaled(@Nullable Axis axis, @Nullable Extent asked, double place, double factor) {
        if (axis == null) return null;
        double fixed = Math.max(0, Math.min(1, axis.fractionAt(place)));
        return axis.part(asked == null ? axis.extent() : asked, fixed * (1 - factor), fixed + (1 - fixed) * factor);
    }

    private static @Nullable Extent moved(@Nullable Axis axis, @Nullable Extent asked, double from, double to) {
        if (axis == null || from == to) return null;
        double shift = axis.fractionAt(from) - axis.fractionAt(to);
        return axis.part(asked == null ? axis.extent() : asked, shift, 1 + shift);
    }
}
