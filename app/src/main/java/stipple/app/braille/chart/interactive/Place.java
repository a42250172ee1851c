package stipple.app.braille.chart.interactive;

import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.chart.Axis;
import stipple.app.braille.chart.Geometry;

/** A place in a chart's picture, in cells with fractions from its top left corner. */
record Place(double column, double row) {
    static Place middleOf(int column, int row) {
        return new Place(column + 0.5, row + 0.5);
    }

    int cellColumn() {
        return (int) Math.floor(column);
    }

    int cellRow() {
        return (int) Math.floor(row);
    }

    boolean isInCellOf(Place other) {
        return cellColumn() == other.cellColumn() && cellRow() == other.cellRow();
    }

    /** The coordinate that the x axis measures. */
    double alongX(Geometry geometry) {
        return geometry.isSideways() ? row : column;
    }

    /** The coordinate that the axis of the values measures. */
    double alongY(Geometry geometry) {
        return geometry.isSideways() ? column : row;
    }

    /** The place that stands for the same values in another drawing of the chart. */
    Place carried(Geometry from, Geometry to) {
        double x = carried(alongX(from), from.x(), to.x());
        double y = carried(alongY(from), from.y(), to.y());
        return (to.isSideways() ? new Place(y, x) : new Place(x, y)).within(to.plot());
    }

    private static double carried(double place, @Nullable Axis from, @Nullable Axis to) {
        return from == null || to == null ? place : to.placeOf(from.valueAt(place));
    }

    /** The nearest place in these cells. */
    Place within(DotBox cells) {
        return new Place(
                Math.max(cells.left(), Math.min(cells.right() + 0.99, column)),
                Math.max(cells.top(), Math.min(cells.bottom() + 0.99, row)));
    }
}
