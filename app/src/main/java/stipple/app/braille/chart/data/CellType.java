package stipple.app.braille.chart.data;

import java.util.Locale;
import java.util.Set;

/** What a cell holds, or what most of a column does. */
public enum CellType {
    EMPTY,
    /** A word for a missing value. No column has this type. */
    GAP,
    NUMBER,
    DATE,
    TEXT;

    private static final Set<String> GAPS = Set.of(
            "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "-nan", "nat", "null", "(null)", "nil", "\\n", "-", "--", "–",
            "—");

    static CellType of(String cell) {
        if (cell.isEmpty()) return EMPTY;
        if (new NumberParser().parse(cell)) return NUMBER;
        if (isGap(cell)) return GAP;
        return new DateParser().parse(cell) ? DATE : TEXT;
    }

    static boolean isGap(String cell) {
        return cell.equals("None")
                || (cell.length() <= "(null)".length() && GAPS.contains(cell.toLowerCase(Locale.ROOT)));
    }

    boolean isValue() {
        return this == NUMBER || this == DATE;
    }
}
