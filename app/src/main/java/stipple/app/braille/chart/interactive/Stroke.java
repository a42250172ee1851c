package stipple.app.braille.chart.interactive;

import java.util.NavigableMap;
import java.util.TreeMap;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.chart.Axis;
import stipple.app.braille.chart.Extent;
import stipple.app.braille.chart.Geometry;
import stipple.app.braille.chart.NumberTicks;
import stipple.core.lisp.value.LispError;

/** The points that a drag passes over a plot: one for each column that the terminal can tell, the last pass winning. */
final class Stroke {
    private final DotBox plot;
    private final Axis x;
    private final Axis y;
    private final int columns;
    private final int rows;
    private final NavigableMap<Double, Double> points = new TreeMap<>();
    private int lastColumn = -1;
    private double lastHeight;

    /** @param coarse whether the places are only cells */
    Stroke(Geometry geometry, boolean coarse) {
        Axis across = geometry.x();
        Axis up = geometry.y();
        if (across == null || up == null) throw LispError.userError("There are no axes to sketch on");
        x = across;
        y = up;
        plot = geometry.plot();
        columns = plot.width() * (coarse ? 1 : Braille.DOTS_ACROSS);
        rows = plot.height() * (coarse ? 1 : Braille.DOTS_DOWN);
    }

    NavigableMap<Double, Double> points() {
        return points;
    }

    /** The outermost columns and rows stand for the very ends of the axes. */
    void moveTo(Place given) {
        Place place = given.within(plot);
        int column = (int) ((place.column() - plot.left()) / plot.width() * columns);
        double height = 1 - Math.floor((place.row() - plot.top()) / plot.height() * rows) / (rows - 1);
        int steps = lastColumn < 0 ? 0 : Math.abs(column - lastColumn);
        for (int step = 1; step < steps; step++)
            add(
                    lastColumn + step * Integer.signum(column - lastColumn),
                    lastHeight + (height - lastHeight) * step / steps);
        add(column, height);
        lastColumn = column;
        lastHeight = height;
    }

    private void add(int column, double height) {
        points.put(
                valueAt(x, (double) column / (columns - 1), columns),
                valueAt(y, height, plot.height() * Braille.DOTS_DOWN));
    }

    private static double valueAt(Axis axis, double fraction, int places) {
        Extent extent = axis.extent();
        // Adding zero turns -0 into 0.
        return NumberTicks.rounded(extent.low() + fraction * extent.length(), extent.length() / places / 2) + 0.0;
    }
}
