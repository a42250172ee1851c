package stipple.app.braille.chart.interactive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.chart.Axis;
import stipple.app.braille.chart.Chart;
import stipple.app.braille.chart.ChartKind;
import stipple.app.braille.chart.Extent;
import stipple.app.braille.chart.Geometry;
import stipple.app.braille.chart.Spot;
import stipple.app.braille.chart.Zoom;

/** Finds a chart's values in its picture, and says what they are. */
record Points(Chart chart, ChartKind kind, Geometry geometry, Set<Integer> hidden) {
    private static final int MOST_SERIES_TOLD = 5;

    /** Null if none is in view. */
    @Nullable
    Pick nearest(Place place) {
        Pick best = null;
        double least = Double.POSITIVE_INFINITY;
        for (Spot spot : geometry.spots()) {
            // A bar answers for its whole row or column, however short it is.
            double distance = spot.distanceTo(place.column(), place.row())
                    + 1000
                            * (geometry.isSideways()
                                    ? spot.distanceTo(spot.left(), place.row())
                                    : spot.distanceTo(place.column(), spot.top()));
            if (distance >= least) continue;
            least = distance;
            best = Pick.of(spot);
        }
        Axis x = geometry.x();
        if (!geometry.spots().isEmpty() || x == null || kind == ChartKind.HIST) return best;
        for (int series : shown()) {
            Axis y = axisOf(series);
            for (int row = 0; y != null && row < chart.rowCount(); row++) {
                double column = x.placeOf(chart.x(series, row));
                double across = column - place.column();
                if (!(across * across < least)) continue;
                double line = y.placeOf(chart.value(series, row));
                double down = 2 * (line - place.row());
                if (!(across * across + down * down < least) || !isInPlot(column, line)) continue;
                least = across * across + down * down;
                best = Pick.of(series, row);
            }
        }
        return best;
    }

    /** Null if it is not in view. */
    @Nullable
    Place placeOf(Pick pick) {
        if (hidden.contains(pick.series()) || pick.series() >= chart.seriesCount() || pick.row() >= chart.rowCount())
            return null;
        if (!geometry.spots().isEmpty()) {
            Spot spot = spotOf(pick);
            return spot == null ? null : tipOf(spot);
        }
        Axis x = geometry.x();
        Axis y = axisOf(pick.series());
        if (x == null || y == null || pick.row() < 0) return null;
        Place place = new Place(
                x.placeOf(chart.x(pick.series(), pick.row())), y.placeOf(chart.value(pick.series(), pick.row())));
        return isInPlot(place.column(), place.row()) ? place : null;
    }

    /** Whether a press here takes hold of the value: on its mark or next to it, or along the top of its column. */
    boolean isAtHandle(Pick pick, Place place) {
        Place mark = placeOf(pick);
        if (mark == null || mark.cellRow() != place.cellRow()) return false;
        Spot spot = spotOf(pick);
        return Math.abs(mark.cellColumn() - place.cellColumn()) <= 1
                || (spot != null && !geometry.isSideways() && spot.distanceTo(place.column(), place.row()) == 0);
    }

    /** The next value in view of the same series, in this direction; for a box, the next box. */
    @Nullable
    Pick next(Pick pick, int step) {
        List<Spot> spots = geometry.spots();
        Spot own = spotOf(pick);
        if (own != null) {
            for (int i = spots.indexOf(own) + step; i >= 0 && i < spots.size(); i += step)
                if (spots.get(i).series() == pick.series() || kind == ChartKind.BOX) return Pick.of(spots.get(i));
            return null;
        }
        for (int row = pick.row() + step; row >= 0 && row < chart.rowCount(); row += step)
            if (placeOf(Pick.of(pick.series(), row)) != null) return Pick.of(pick.series(), row);
        return null;
    }

    /** The value of the next series that has one in view at the same x; or else this one. */
    Pick inNextSeries(Pick pick) {
        for (int i = 1; i < chart.seriesCount(); i++) {
            int series = (pick.series() + i) % chart.seriesCount();
            for (Spot spot : geometry.spots())
                if (kind == ChartKind.BOX && spot.series() == series) return Pick.of(spot);
            Pick other = new Pick(series, pick.row(), pick.values());
            if (placeOf(other) != null) return other;
        }
        return pick;
    }

    String describe(Pick pick) {
        Spot spot = spotOf(pick);
        if (spot != null) return spot.text();
        List<Integer> told = new ArrayList<>(List.of(pick.series()));
        for (int series : shown())
            if (series != pick.series()
                    && told.size() < MOST_SERIES_TOLD
                    && !Double.isNaN(chart.value(series, pick.row()))) told.add(series);
        List<String> values = new ArrayList<>();
        for (int series : told)
            values.add(chart.name(series) + " = " + chart.exactText(series, chart.value(series, pick.row())));
        return chart.describeX(pick.row()) + ": " + String.join(", ", values);
    }

    /** A line for each series, with the count, mean and extremes of its values in the ranges. */
    String summary(Zoom ranges) {
        List<String> lines = new ArrayList<>();
        for (int series : shown()) {
            DoubleSummaryStatistics all = new DoubleSummaryStatistics();
            rowsIn(series, ranges).forEach(row -> all.accept(chart.value(series, row)));
            lines.add(chart.name(series) + ": count " + all.getCount()
                    + (all.getCount() == 0
                            ? ""
                            : ", mean " + chart.roundedText(series, all.getAverage()) + ", min "
                                    + chart.exactText(series, all.getMin()) + ", max "
                                    + chart.exactText(series, all.getMax())));
        }
        return lines.isEmpty() ? "No series is shown" : String.join("\n", lines);
    }

    /** The lines of the source that have a value in the ranges. */
    BitSet linesIn(Zoom ranges) {
        BitSet lines = new BitSet();
        for (int series : shown()) rowsIn(series, ranges).forEach(row -> lines.set((int) chart.line(series, row)));
        lines.clear(0);
        return lines;
    }

    /** The lines of the source that a bin or a box stands for. */
    BitSet linesOf(Pick pick) {
        BitSet lines = new BitSet();
        rowsIn(pick.series(), new Zoom(null, pick.values(), null))
                .forEach(row -> lines.set((int) chart.line(pick.series(), row)));
        lines.clear(0);
        return lines;
    }

    @Nullable
    Axis axisOf(int series) {
        return chart.isOnSecondAxis(series) ? geometry.y2() : geometry.y();
    }

    private IntStream rowsIn(int series, Zoom ranges) {
        Extent x = ranges.x();
        Extent y = chart.isOnSecondAxis(series) ? ranges.y2() : ranges.y();
        return IntStream.range(0, chart.rowCount()).filter(row -> {
            double value = chart.value(series, row);
            return !Double.isNaN(value)
                    && (x == null || x.contains(chart.x(series, row)))
                    && (y == null || y.contains(value));
        });
    }

    private List<Integer> shown() {
        return IntStream.range(0, chart.seriesCount())
                .filter(series -> !hidden.contains(series))
                .boxed()
                .toList();
    }

    private @Nullable Spot spotOf(Pick pick) {
        for (Spot spot : geometry.spots()) if (Pick.of(spot).equals(pick)) return spot;
        return null;
    }

    /** The end of a bar, or the middle of a tile. */
    private Place tipOf(Spot spot) {
        int column = (spot.left() + spot.right()) / 2;
        if (kind == ChartKind.HEAT) return Place.middleOf(column, (spot.top() + spot.bottom()) / 2);
        boolean negative = spot.row() >= 0 && chart.value(spot.series(), spot.row()) < 0;
        return geometry.isSideways()
                ? Place.middleOf(negative ? spot.left() : spot.right(), spot.top())
                : Place.middleOf(column, negative ? spot.bottom() : spot.top());
    }

    private boolean isInPlot(double column, double row) {
        DotBox plot = geometry.plot();
        return column >= plot.left() && column < plot.right() + 1 && row >= plot.top() && row < plot.bottom() + 1;
    }
}
