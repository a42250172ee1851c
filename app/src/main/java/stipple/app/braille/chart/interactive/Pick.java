package stipple.app.braille.chart.interactive;

import stipple.app.braille.chart.Extent;
import stipple.app.braille.chart.Spot;

/**
 * A value of a chart that the user has pointed at.
 *
 * @param row -1 for a bin or a box, which stands for the series' {@code values}
 */
record Pick(int series, int row, Extent values) {
    static Pick of(int series, int row) {
        return new Pick(series, row, Extent.EMPTY);
    }

    static Pick of(Spot spot) {
        return new Pick(spot.series(), spot.row(), spot.values());
    }
}
