package stipple.app.braille.chart.interactive;

import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.Shapes;
import stipple.app.braille.chart.Axis;
import stipple.app.braille.chart.Extent;
import stipple.app.braille.chart.Geometry;
import stipple.app.braille.chart.Ink;
import stipple.app.braille.chart.Picture;
import stipple.app.braille.chart.Zoom;

/**
 * A box that is dragged over a plot.
 *
 * @param coarse whether the corners are only cells, which then belong to it whole
 * @param settled the ranges that it covered before the chart changed its size, or null
 */
record Box(Place start, Place end, boolean coarse, @Nullable Zoom settled) {
    Box(Place start, Place end, boolean coarse) {
        this(start, end, coarse, null);
    }

    /** The box that covers the same in a chart that has been drawn anew, as when a message takes rows from it. */
    Box carried(Geometry from, Geometry to, boolean points) {
        return new Box(first().carried(from, to), last().carried(from, to), false, ranges(from, points));
    }

    /** The top left corner. */
    Place first() {
        Place corner = new Place(Math.min(start.column(), end.column()), Math.min(start.row(), end.row()));
        return coarse ? new Place(corner.cellColumn(), corner.cellRow()) : corner;
    }

    Place last() {
        Place corner = new Place(Math.max(start.column(), end.column()), Math.max(start.row(), end.row()));
        return coarse ? new Place(corner.cellColumn() + 0.999, corner.cellRow() + 0.999) : corner;
    }

    /**
     * The ranges that the box covers. It has none for an axis along which it is flat, and none for the values of bars,
     * which keep their base.
     */
    Zoom ranges(Geometry geometry, boolean points) {
        if (settled != null) return settled;
        boolean wide = !points || Math.abs(start.column() - end.column()) >= 1 || start.cellRow() == end.cellRow();
        boolean high = points ? Math.abs(start.row() - end.row()) >= 1 : geometry.x() == null;
        double from = first().alongY(geometry);
        double to = last().alongY(geometry);
        return new Zoom(
                wide ? between(geometry.x(), first().alongX(geometry), last().alongX(geometry)) : null,
                high ? between(geometry.y(), from, to) : null,
                high ? between(geometry.y2(), from, to) : null);
    }

    void drawOn(Picture picture) {
        DotBox dots = new DotBox(
                (int) (first().column() * Braille.DOTS_ACROSS),
                (int) (first().row() * Braille.DOTS_DOWN),
                (int) (last().column() * Braille.DOTS_ACROSS),
                (int) (last().row() * Braille.DOTS_DOWN));
        Shapes.rectangle(
                dots,
                false,
                (x, y) -> picture.addDots(Braille.column(x), Braille.row(y), Braille.bit(x, y), Ink.PLAIN));
    }

    private static @Nullable Extent between(@Nullable Axis axis, double from, double to) {
        if (axis == null) return null;
        return new Extent(
                Math.min(axis.valueAt(from), axis.valueAt(to)), Math.max(axis.valueAt(from), axis.valueAt(to)));
    }
}
