package stipple.app.chart.data;

import java.util.Arrays;

/** A growing array of numbers. NaN is a gap. */
public final class Doubles {
    private double[] values = new double[64];
    private int size;

    public void add(double value) {
        if (size == values.length) values = Arrays.copyOf(values, 2 * size);
        values[size++] = value;
    }

    public double get(int index) {
        return values[index];
    }

    public int size() {
        return size;
    }

    void set(int index, double value) {
        values[index] = value;
    }
}
