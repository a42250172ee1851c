package stipple.app.braille.chart.data;

import java.util.Collections;
import java.util.List;

/** Works out what separates a file's cells. */
final class Delimiters {
    /** The delimiter of a file with one column: a character that is in no text. */
    static final char NONE = '\uFFFF';

    private Delimiters() {}

    static char detect(String sample) {
        if (sample.startsWith("sep=") && sample.length() > 4) return sample.charAt(4);
        for (char candidate : new char[] {'\t', ';', '|', '│'})
            if (sample.indexOf(candidate) >= 0 && valueShare(SampleRow.split(sample, candidate)) > 0) return candidate;
        // The rules of a drawn table tell its delimiter even if no cell is a number.
        if (sample.contains("│") && sample.contains("─")) return '│';
        if (sample.contains("-+-") || (sample.contains("-|") && sample.contains("|-"))) return '|';
        List<SampleRow> byComma = SampleRow.split(sample, ',');
        List<SampleRow> bySpaces = SampleRow.split(sample, DelimitedRows.SPACES);
        boolean spaces = !hasHeaderOfItsWidth(byComma) && valueShare(bySpaces) > Math.max(0, valueShare(byComma));
        List<SampleRow> rows = spaces ? bySpaces : byComma;
        if (valueShare(rows) < 0 || isOneColumn(SampleRow.split(sample, NONE), rows)) return NONE;
        return spaces ? DelimitedRows.SPACES : ',';
    }

    /** The share of the cells that are numbers or dates; -1 if most rows are not split at all. */
    private static double valueShare(List<SampleRow> rows) {
        List<SampleRow> body = SampleRow.body(rows);
        int split = 0;
        int values = 0;
        int cells = 0;
        for (SampleRow row : body) {
            if (row.cells().size() > 1) split++;
            values += row.valueCount();
            cells += row.filledCount() - Collections.frequency(row.types(), CellType.GAP);
        }
        return split == 0 || 2 * split < body.size() ? -1 : (double) values / Math.max(1, cells);
    }

    private static boolean hasHeaderOfItsWidth(List<SampleRow> rows) {
        if (valueShare(rows) <= 0) return false;
        SampleRow first = rows.get(0);
        return first.valueCount() == 0
                && first.cells().size() == rows.get(rows.size() - 1).cells().size()
                && (rows.size() < 2 || rows.get(1).valueCount() > 0);
    }

    /**
     * Lines such as 1,5 are one number each, and not two, if some line or the header above them has no such mark.
     */
    private static boolean isOneColumn(List<SampleRow> whole, List<SampleRow> split) {
        if (whole.size() != split.size()) return false;
        int first = 0;
        while (first < whole.size() && whole.get(first).type(0) != CellType.NUMBER) first++;
        if (first > whole.size() / 2) return false;
        boolean uneven = false;
        for (int i = Math.max(0, first - 1); i < whole.size(); i++) {
            if (i >= first && whole.get(i).type(0) != CellType.NUMBER) return false;
            uneven |= split.get(i).cells().size() != split.get(first).cells().size();
        }
        return uneven;
    }
}
