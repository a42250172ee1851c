package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.Doubles;

/**
 * A series reduced to a row of slots, such as columns of dots. Each slot keeps its first, last, least and greatest
 * value, so that no spike is lost however many rows fall into it, and the rows may come in any order.
 */
final class Envelope {
    /** The values that fell into one slot. */
    static final class Slot {
        final int index;
        double first;
        double last;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        /** Whether a gap lies between this slot's values and those of the slot before. */
        boolean afterGap;

        private double firstX = Double.POSITIVE_INFINITY;
        private double lastX = Double.NEGATIVE_INFINITY;
        private double firstGapX = Double.POSITIVE_INFINITY;
        private double lastGapX = Double.NEGATIVE_INFINITY;

        private Slot(int index) {
            this.index = index;
        }

        private void add(double x, double value) {
            if (Double.isNaN(value)) {
                firstGapX = Math.min(firstGapX, x);
                lastGapX = Math.max(lastGapX, x);
                return;
            }
            if (x < firstX) {
                firstX = x;
                first = value;
            }
            if (x >= lastX) {
                lastX = x;
                last = value;
            }
            if (value < low) low = value;
            if (value > high) high = value;
        }
    }

    private Envelope() {}

    /** A row's place on the x axis: NaN if it has none. Without positions, rows count from 1. */
    static double position(@Nullable Doubles positions, int row) {
        return positions == null ? row + 1 : positions.get(row);
    }

    /** The slots that hold values, from left to right. */
    static List<Slot> of(@Nullable Doubles positions, Doubles values, Scale scale, int count) {
        Slot[] slots = new Slot[count];
        for (int i = 0; i < count; i++) slots[i] = new Slot(i);
        for (int row = 0; row < values.size(); row++) {
            double x = position(positions, row);
            if (!Double.isNaN(x)) slots[scale.slot(x, count)].add(x, values.get(row));
        }
        List<Slot> filled = new ArrayList<>();
        boolean gap = false;
        for (Slot slot : slots) {
            slot.afterGap = gap || slot.firstGapX < slot.firstX;
            if (slot.low <= slot.high) filled.add(slot);
            gap = slot.low <= slot.high ? slot.lastGapX > slot.lastX : slot.afterGap;
        }
        return filled;
    }
}
