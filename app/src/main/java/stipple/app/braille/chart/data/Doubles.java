package stipple.app.braille.chart.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;

/** A growing list of numbers, in blocks so that growing copies none. NaN is a gap. It knows its least and greatest. */
public final class Doubles {
    private static final int BLOCK_BITS = 13;
    private static final int BLOCK_MASK = (1 << BLOCK_BITS) - 1;

    private double[][] blocks = new double[1][];
    private int size;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private boolean integers = true;
    private Unit unit = Unit.PLAIN;
    private final BitSet absent = new BitSet();

    public static Doubles of(double... values) {
        Doubles all = new Doubles();
        for (double value : values) all.add(value);
        return all;
    }

    public void add(double value) {
        int block = size >> BLOCK_BITS;
        if ((size & BLOCK_MASK) == 0) {
            if (block == blocks.length) blocks = Arrays.copyOf(blocks, 2 * block);
            blocks[block] = new double[BLOCK_MASK + 1];
        }
        blocks[block][size++ & BLOCK_MASK] = value;
        note(value);
    }

    public double get(int index) {
        return blocks[index >> BLOCK_BITS][index & BLOCK_MASK];
    }

    /** Changes one value, in time that grows with the size. */
    public void set(int index, double value) {
        BitSet one = new BitSet();
        one.set(index);
        revise(one, unused -> value);
    }

    /** Whether this gap is only another group's row, which a line passes over without a break. */
    public boolean isAbsent(int index) {
        return absent.get(index);
    }

    public Unit unit() {
        return unit;
    }

    void setUnit(Unit unit) {
        this.unit = unit;
    }

    /** The values at these indexes; -1 gives one that {@link #isAbsent}. */
    public Doubles select(int[] indexes) {
        Doubles selected = new Doubles();
        selected.unit = unit;
        for (int index : indexes) {
            if (index < 0) selected.absent.set(selected.size);
            selected.add(index < 0 ? Double.NaN : get(index));
        }
        return selected;
    }

    public int size() {
        return size;
    }

    /** Above {@link #high} if there are only gaps. */
    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    public boolean areIntegers() {
        return integers;
    }

    /** Passes the values at these indexes through the change, in order. */
    void revise(BitSet indexes, DoubleUnaryOperator change) {
        if (indexes.isEmpty()) return;
        low = Double.POSITIVE_INFINITY;
        high = Double.NEGATIVE_INFINITY;
        integers = true;
        for (int i = 0; i < size; i++) {
            if (indexes.get(i)) blocks[i >> BLOCK_BITS][i & BLOCK_MASK] = change.applyAsDouble(get(i));
            note(get(i));
        }
    }

    private void note(double value) {
        if (value < low) low = value;
        if (value > high) high = value;
        if (integers && Math.abs(value - Math.rint(value)) > 0) integers = false;
    }
}
