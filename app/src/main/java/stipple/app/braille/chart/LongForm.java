package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stipple.app.braille.chart.data.CellType;
import stipple.app.braille.chart.data.LabelColumn;
import stipple.app.braille.chart.data.Layout;
import stipple.app.braille.chart.data.Profile;

/** Recognises tables such as year,source,value, in which one column says which series a row belongs to. */
final class LongForm {
    private static final int NONE = DefaultColumns.NONE;
    private static final int MOST_FOUND_GROUPS = 50;

    private LongForm() {}

    /** A column of text that, to judge by the first rows, may hold groups; else -1. */
    static int candidate(Layout layout, int x, List<Integer> ys) {
        List<Integer> texts = new ArrayList<>();
        for (int column = 0; column < layout.columnCount(); column++)
            if (column != x
                    && !ys.contains(column)
                    && layout.type(column) == CellType.TEXT
                    && layout.profile(column).hasRepeats()) texts.add(column);
        if (ys.size() > 1 && texts.size() > 1) return NONE;
        for (int column : texts) if (x == NONE || pairsAreDistinct(layout, x, column)) return column;
        return NONE;
    }

    /** Whether the table is as source,year,value: the groups come before x. */
    static boolean startsWithGroups(Layout layout, int first) {
        if (first < 0 || first + 2 >= layout.columnCount() || layout.type(first) != CellType.TEXT) return false;
        Profile next = layout.profile(first + 1);
        boolean shared = next.hasRepeats() || (layout.isPartial() && next.rises());
        boolean placed = layout.type(first + 1) == CellType.DATE
                || (layout.type(first + 1) == CellType.NUMBER && first + 3 == layout.columnCount());
        return shared && placed && layout.profile(first).hasRepeats() && pairsAreDistinct(layout, first, first + 1);
    }

    /** Whether the table is x,y,value. */
    static boolean isGrid(Layout layout) {
        return layout.columnCount() == 3
                && layout.type(2) == CellType.NUMBER
                && pairsAreDistinct(layout, 0, 1)
                && (layout.profile(0).hasRepeats() || layout.profile(1).hasRepeats())
                && (layout.isPartial()
                        || (layout.profile(0).hasRepeats() && layout.profile(1).hasRepeats()));
    }

    /** Whether the loaded rows bear a candidate out: there are a few groups, most with several rows. */
    static boolean hasFewGroups(LabelColumn groups, int rows) {
        Set<String> names = new HashSet<>();
        for (int row = 0; row < rows && names.size() <= MOST_FOUND_GROUPS; row++) names.add(groups.get(row));
        return names.size() > 1 && names.size() <= Math.min(MOST_FOUND_GROUPS, (rows + 1) / 2);
    }

    private static boolean pairsAreDistinct(Layout layout, int one, int other) {
        List<String> ones = layout.profile(one).cells();
        List<String> others = layout.profile(other).cells();
        Set<List<String>> pairs = new HashSet<>();
        for (int row = 0; row < ones.size(); row++)
            if (!pairs.add(List.of(ones.get(row), others.get(row)))) return false;
        return true;
    }
}
