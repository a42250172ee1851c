package stipple.app.braille.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.Column;
import stipple.app.braille.chart.data.DateColumn;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.LabelColumn;
import stipple.app.braille.chart.data.NumberColumn;

/**
 * The columns that a chart shows.
 *
 * @param x the column along the x axis; null if rows are just counted from 1
 */
record Dataset(@Nullable Column x, List<Series> series, String valueLabel) {
    int rowCount() {
        return series.get(0).values().size();
    }

    String xLabel() {
        return x == null ? "" : x.name();
    }

    /** What names a row in a bar or column chart. */
    String label(int row) {
        return x instanceof LabelColumn labels ? labels.get(row) : Integer.toString(row + 1);
    }

    /** The rows' places on the x axis; null if they are evenly spaced. */
    @Nullable
    Doubles positions() {
        if (x instanceof NumberColumn numbers) return numbers.values();
        return x instanceof DateColumn dates ? dates.values() : null;
    }
}
