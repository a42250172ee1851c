package stipple.app.braille.chart;

import stipple.app.braille.chart.data.Doubles;

/** Fits many rows into few places. Neighbouring rows share a bucket, which shows their most extreme values. */
record Buckets(int first, int rows, int count) {
    static Buckets atMost(int rows, int places) {
        return new Buckets(0, rows, Math.min(rows, places));
    }

    /** The same rows in no more than so many buckets. */
    Buckets atMost(int places) {
        return new Buckets(first, rows, Math.min(rows, places));
    }

    int firstRow(int bucket) {
        return first + (int) ((long) bucket * rows / count);
    }

    /** The least and greatest value in the bucket; the first is above the second if there are only gaps. */
    Extent extent(int bucket, Doubles values) {
        return Extent.of(values, firstRow(bucket), firstRow(bucket + 1));
    }

    /** The bucket's row whose value lies farthest from the reference. */
    int farthest(int bucket, Doubles values, double reference) {
        Extent extent = extent(bucket, values);
        return rowOf(
                bucket, values, extent.high() - reference >= reference - extent.low() ? extent.high() : extent.low());
    }

    int greatest(int bucket, Doubles values) {
        return rowOf(bucket, values, extent(bucket, values).high());
    }

    /** The bucket's first row with this value, or else its first row. */
    private int rowOf(int bucket, Doubles values, double value) {
        for (int row = firstRow(bucket), end = firstRow(bucket + 1); row < end; row++)
            if (values.get(row) == value) return row;
        return firstRow(bucket);
    }
}
