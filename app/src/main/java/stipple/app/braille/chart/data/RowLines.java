package stipple.app.braille.chart.data;

import java.util.Arrays;

/** The line of each row. Only the rows that do not follow on the line before take room. */
final class RowLines {
    private int[] rows = new int[8];
    private long[] lines = new long[8];
    private int runs;
    private int size;
    private long next = -1;

    void add(long line) {
        if (line != next) {
            if (runs == rows.length) {
                rows = Arrays.copyOf(rows, 2 * runs);
                lines = Arrays.copyOf(lines, 2 * runs);
            }
            rows[runs] = size;
            lines[runs++] = line;
        }
        next = line + 1;
        size++;
    }

    int size() {
        return size;
    }

    long get(int row) {
        int found = Arrays.binarySearch(rows, 0, runs, row);
        int run = found >= 0 ? found : -found - 2;
        return lines[run] + row - rows[run];
    }
}
