package stipple.app.braille.chart.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The places of a column's cells, for texts in which they cannot be found again from one line. */
final class CellPlaces {
    private final RowLines lines = new RowLines();
    private int[] ranges = new int[64];

    void add(@Nullable CellPlace place) {
        int at = 2 * lines.size();
        if (at == ranges.length) ranges = Arrays.copyOf(ranges, 2 * at);
        lines.add(place == null ? 0 : place.line());
        if (place == null) return;
        ranges[at] = place.start();
        ranges[at + 1] = place.end();
    }

    @Nullable
    CellPlace get(int row) {
        return ranges[2 * row] == ranges[2 * row + 1]
                ? null
                : new CellPlace(lines.get(row), ranges[2 * row], ranges[2 * row + 1]);
    }
}
