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

        double firstX = Double.POSITIVE_INFINITY;
        double lastX = Double.NEGATIVE_INFINITY;
        private double firstGapX = Double.POSITIVE_INFINITY;
        private double lastGapX = Double.NEGATIVE_INFINITY;

        private Slot(int index) {
            this.index = index;
        }

        void add(double x, double value) {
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

    /** The slots that hold values, from left to right. Rows that are off the scale are in the slots -1 and count. */
    static List<Slot> of(@Nullable Doubles positions, Doubles values, Scale scale, int count) {
        Slot[] slots = slots(count);
        for (int row = 0, rows = values.size(); row < rows; row++) {
            double x = position(positions, row);
            double value = values.get(row);
            if (!Double.isNaN(x) && (!Double.isNaN(value) || !values.isAbsent(row)))
                slots[scale.slotOrBeyond(x, count) + 1].add(x, value);
        }
        return filled(slots);
    }

    /** Empty slots from -1 to the count. */
    static Slot[] slots(int count) {
        Slot[] slots = new Slot[count + 2];
        for (int i = 0; i < slots.length; i++) slots[i] = new Slot(i - 1);
        return slots;
    }

    static List<Slot> filled(Slot[] slots) {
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
