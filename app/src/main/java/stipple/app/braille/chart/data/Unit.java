package stipple.app.braille.chart.data;

/** What a column's numbers measure. Dates are seconds since 1970, and times of day seconds since midnight. */
public enum Unit {
    PLAIN,
    BYTES,
    DATE,
    TIME_OF_DAY
}
