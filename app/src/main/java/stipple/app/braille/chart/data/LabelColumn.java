package stipple.app.braille.chart.data;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column of text, kept end to end in one builder. */
public final class LabelColumn extends Column {
    private final StringBuilder text = new StringBuilder();
    private int[] starts = new int[64];
    private int size;

    LabelColumn(int index, String name) {
        super(index, name);
    }

    public static LabelColumn of(String name, List<String> labels) {
        LabelColumn column = new LabelColumn(0, name);
        for (String label : labels) {
            if (column.size + 2 > column.starts.length)
                column.starts = Arrays.copyOf(column.starts, 2 * column.starts.length);
            column.starts[++column.size] = column.text.append(label).length();
        }
        return column;
    }

    /** Null unless all the labels are plainly dates. */
    public @Nullable DateColumn asDates() {
        DateColumn dates = new DateColumn(index(), name(), -1, null);
        DateParser parser = new DateParser();
        for (int row = 0; row < size; row++) {
            if (!parser.parse(get(row)) || parser.dayFirst() != parser.monthFirst()) return null;
            dates.addParsed(parser);
        }
        dates.settle(unused -> {});
        return dates;
    }

    /** The label as it is compared: an accent may be written in two ways. */
    public String composed(int row) {
        return Normalizer.normalize(get(row), Normalizer.Form.NFC);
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
