package stipple.app.braille.chart;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.Doubles;

/** Finds rows by their x, and the extremes of a run of rows, without reading them all. It learns as it is asked. */
final class RowIndex {
    private static final int BLOCK = 128;

    private final @Nullable Doubles positions;
    private final int rows;
    private final IdentityHashMap<Doubles, Extent[]> blocks = new IdentityHashMap<>();
    private @Nullable Boolean ascending;

    RowIndex(Dataset data) {
        positions = data.positions();
        rows = data.rowCount();
    }

    /** As {@link Envelope#of}. */
    List<Envelope.Slot> envelope(Doubles values, Scale scale, int count) {
        if (!isAscending()) return Envelope.of(positions, values, scale, count);
        Envelope.Slot[] slots = Envelope.slots(count);
        int from = 0;
        for (Envelope.Slot slot : slots) {
            int to = firstRow(row -> scale.slotOrBeyond(x(row), count) > slot.index);
            // Only the gaps before the first value and after the last one matter.
            int first = from;
            while (first < to && !add(slot, values, first)) first++;
            int last = to - 1;
            while (last > first && !add(slot, values, last)) last--;
            Extent extent = extent(values, from, to);
            slot.low = extent.low();
            slot.high = extent.high();
            from = to;
        }
        return Envelope.filled(slots);
    }

    /** The extent of the values whose x is within the limits. */
    Extent extent(Doubles values, Limits limits) {
        if (!limits.isSet() || !isAscending()) return Extent.where(positions, limits, values);
        return extent(values, firstRow(row -> !(x(row) < limits.low())), firstRow(row -> x(row) > limits.high()));
    }

    private Extent extent(Doubles values, int from, int to) {
        int firstBlock = (from + BLOCK - 1) / BLOCK;
        int endBlock = to / BLOCK;
        if (firstBlock >= endBlock) return Extent.of(values, from, to);
        Extent[] known = blocks.get(values);
        if (known == null) {
            known = new Extent[rows / BLOCK];
            blocks.put(values, known);
        }
        Extent all = Extent.of(values, from, firstBlock * BLOCK).union(Extent.of(values, endBlock * BLOCK, to));
        for (int block = firstBlock; block < endBlock; block++) {
            if (known[block] == null) known[block] = Extent.of(values, block * BLOCK, (block + 1) * BLOCK);
            all = all.union(known[block]);
        }
        return all;
    }

    /** Says whether the row has a value. */
    private boolean add(Envelope.Slot slot, Doubles values, int row) {
        if (!values.isAbsent(row)) slot.add(x(row), values.get(row));
        return !Double.isNaN(values.get(row));
    }

    /** The first row that passes a test which all later ones pass too; or the number of rows. */
    private int firstRow(IntPredicate test) {
        int low = 0;
        int high = rows;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) high = middle;
            else low = middle + 1;
        }
        return low;
    }

    private double x(int row) {
        return Envelope.position(positions, row);
    }

    private boolean isAscending() {
        if (ascending == null) {
            double last = Double.NEGATIVE_INFINITY;
            int row = 0;
            while (positions != null && row < rows && positions.get(row) >= last) last = positions.get(row++);
            ascending = positions == null || row == rows;
        }
        return ascending;
    }
}
