package stipple.app.braille.chart;

/**
 * Something in a picture that can be pointed at: a bar, a bin, a box, a tile or an entry of the legend.
 *
 * @param right the last column, which like the last row is inside
 * @param row its row of the data, or -1 if it stands for many
 * @param values which values of the series it stands for, if it has no row
 */
public record Spot(int left, int top, int right, int bottom, int series, int row, Extent values, String text) {
    /** In columns, of which a row counts as two; 0 inside. */
    public double distanceTo(double column, double line) {
        return Math.hypot(
                Math.max(0, Math.max(left - column, column - right - 1)),
                2 * Math.max(0, Math.max(top - line, line - bottom - 1)));
    }
}
