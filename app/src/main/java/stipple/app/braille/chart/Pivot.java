package stipple.app.braille.chart;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.LabelColumn;

/** Turns rows in long form into a row for each x, with a place in it for each group. An x that recurs in a group gets another row. */
final class Pivot {
    private static final int MOST_GROUPS = 2000;
    private static final long MOST_CELLS = 50_000_000;

    private record Key(Object x, int group) {}

    private final Map<String, Integer> groups = new LinkedHashMap<>();
    private final int[] groupOfRow;
    private final int[] slotOfRow;
    private int slots;

    /** Rows share a slot if their keys are equal. */
    Pivot(int rows, IntFunction<Object> xKeys, LabelColumn groupNames) {
        groupOfRow = new int[rows];
        slotOfRow = new int[rows];
        // The slots of one x form a chain, along which each group advances by itself. Slot 0 is never a successor.
        int[] successors = new int[rows];
        Map<Object, Integer> firstSlots = new HashMap<>();
        Map<Key, Integer> lastSlots = new HashMap<>();
        for (int row = 0; row < rows; row++) {
            groupOfRow[row] = groups.computeIfAbsent(groupNames.composed(row), unused -> groups.size());
            if (groups.size() > MOST_GROUPS)
                throw new ChartException(
                        groupNames.title() + " has over " + MOST_GROUPS + " different values, too many for groups");
            Key key = new Key(xKeys.apply(row), groupOfRow[row]);
            Integer last = lastSlots.get(key);
            if (last != null && successors[last] == 0) successors[last] = slots++;
            slotOfRow[row] = last != null ? successors[last] : firstSlots.computeIfAbsent(key.x(), unused -> slots++);
            lastSlots.put(key, slotOfRow[row]);
        }
    }

    /** In the order in which they first appear. */
    List<String> groups() {
        return List.copyOf(groups.keySet());
    }

    /** A row of each slot. */
    int[] representatives() {
        int[] rows = new int[slots];
        for (int row = slotOfRow.length - 1; row >= 0; row--) rows[slotOfRow[row]] = row;
        return rows;
    }

    /** For each group, its row in each slot, or -1. */
    int[][] rows() {
        if ((long) slots * groups.size() > MOST_CELLS)
            throw new ChartException(groups.size() + " groups at " + slots + " places are too many to plot");
        int[][] rows = new int[groups.size()][slots];
        for (int[] each : rows) Arrays.fill(each, -1);
        for (int row = 0; row < slotOfRow.length; row++) rows[groupOfRow[row]][slotOfRow[row]] = row;
        return rows;
    }

    /** Puts the slots in another order. */
    void sort(Comparator<Integer> ofRows) {
        int[] rows = representatives();
        List<Integer> order = IntStream.range(0, slots)
                .boxed()
                .sorted(Comparator.comparing(slot -> rows[slot], ofRows))
                .toList();
        int[] ranks = new int[slots];
        for (int rank = 0; rank < slots; rank++) ranks[order.get(rank)] = rank;
        Arrays.setAll(slotOfRow, row -> ranks[slotOfRow[row]]);
    }
}
