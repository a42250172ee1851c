package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stipple.app.braille.canvas.Dot;

/** Tells series apart without colour, by a letter beside each. The letters take only empty cells, so they hide nothing. */
final class SeriesLetters {
    private static final int ALPHABET = 26;
    private final List<Set<Dot>> cellsOfSeries = new ArrayList<>();

    static char letter(int series) {
        return (char) ((series / ALPHABET % 2 == 0 ? 'A' : 'a') + series % ALPHABET);
    }

    void startSeries() {
        cellsOfSeries.add(new HashSet<>());
    }

    /** Notes a cell of the series that was started last. */
    void passes(int column, int row) {
        cellsOfSeries.get(cellsOfSeries.size() - 1).add(new Dot(column, row));
    }

    /** Each letter goes above or below its series, as far right as it can without touching another. */
    void writeOn(ChartFrame frame) {
        if (cellsOfSeries.size() < 2) return;
        for (int series = 0; series < cellsOfSeries.size(); series++) {
            Set<Dot> own = cellsOfSeries.get(series);
            Dot best = null;
            int fewest = Integer.MAX_VALUE;
            for (int column = frame.columns() - 1; column >= 0 && fewest > 0; column--) {
                for (int row = frame.rows() - 1; row >= 0; row--) {
                    Dot place = new Dot(column, row);
                    if (!frame.isFree(column, row)
                            || !(own.contains(place.plus(0, 1)) || own.contains(place.plus(0, -1)))) continue;
                    int rivals = rivalsAround(place, series);
                    if (rivals < fewest) {
                        fewest = rivals;
                        best = place;
                    }
                }
            }
            if (best != null) frame.put(best.x(), best.y(), letter(series), Ink.ofSeries(series));
        }
    }

    private int rivalsAround(Dot place, int series) {
        int rivals = 0;
        for (int other = 0; other < cellsOfSeries.size(); other++)
            for (int x = -1; x <= 1; x++)
                for (int y = -1; y <= 1; y++)
                    if (other != series && cellsOfSeries.get(other).contains(place.plus(x, y))) rivals++;
        return rivals;
    }
}
