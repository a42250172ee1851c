package stipple.app.braille.chart;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import stipple.app.braille.canvas.Dot;

/** Tells series apart without colour, by a letter beside each. The letters take only empty cells, so they hide nothing. */
final class SeriesLetters {
    private static final int ALPHABET = 26;
    private final Map<Integer, Set<Dot>> cellsOfSeries = new TreeMap<>();
    /** How many series pass through each cell. */
    private final Map<Dot, Integer> crowding = new HashMap<>();

    static char letter(int series) {
        return (char) ((series / ALPHABET % 2 == 0 ? 'A' : 'a') + series % ALPHABET);
    }

    void passes(int series, int column, int row) {
        Dot cell = new Dot(column, row);
        if (cellsOfSeries.computeIfAbsent(series, unused -> new HashSet<>()).add(cell))
            crowding.merge(cell, 1, Integer::sum);
    }

    /** Each letter goes above or below its series, as far right as it can without touching another. */
    void writeOn(ChartFrame frame) {
        for (Map.Entry<Integer, Set<Dot>> entry : cellsOfSeries.entrySet()) {
            int series = entry.getKey();
            Set<Dot> own = entry.getValue();
            Dot best = null;
            int fewest = Integer.MAX_VALUE;
            for (int column = frame.columns() - 1; column >= 0 && fewest > 0; column--) {
                for (int row = frame.rows() - 1; row >= 0; row--) {
                    Dot place = new Dot(column, row);
                    if (!frame.isFree(column, row)
                            || !(own.contains(place.plus(0, 1)) || own.contains(place.plus(0, -1)))) continue;
                    int rivals = rivalsAround(place, own);
                    if (rivals < fewest) {
                        fewest = rivals;
                        best = place;
                    }
                }
            }
            if (best != null) frame.put(best.x(), best.y(), letter(series), Ink.ofSeries(series));
        }
    }

    private int rivalsAround(Dot place, Set<Dot> own) {
        int rivals = 0;
        for (int x = -1; x <= 1; x++)
            for (int y = -1; y <= 1; y++)
                rivals += crowding.getOrDefault(place.plus(x, y), 0) - (own.contains(place.plus(x, y)) ? 1 : 0);
        return rivals;
    }
}
