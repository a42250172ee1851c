package stipple.app.braille.chart.data;

import java.util.Arrays;

/** A column of text, kept end to end in one builder. */
public final class LabelColumn extends Column {
    private final StringBuilder text = new StringBuilder();
    private int[] starts = new int[64];
    private int size;

    LabelColumn(int index, String name) {
        super(index, name);
    }

    public String get(int row) {
        return text.substring(starts[row], starts[row + 1]);
    }

    @Override
    void add(RowReader row, int from, int to) {
        if (size + 2 > starts.length) starts = Arrays.copyOf(starts, 2 * starts.length);
        starts[++size] = text.append(row.text(), from, to - from).length();
    }
}
