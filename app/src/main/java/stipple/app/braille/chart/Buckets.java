package stipple.app.braille.chart;

import stipple.app.braille.chart.data.Doubles;

/** Fits many rows into few places. Neighbouring rows share a bucket, which shows their most extreme values. */
record Buckets(int rows, int count) {
    static Buckets atMost(int rows, int places) {
        return new Buckets(rows, Math.min(rows, places));
    }

    int firstRow(int bucket) {
        return (int) ((long) bucket * rows / count);
    }

    /** The least and greatest value in the bucket; the first is above the second if there are only gaps. */
    Extent extent(int bucket, Doubles values) {
        return Extent.of(values, firstRow(bucket), firstRow(bucket + 1));
    }

    /** The bucket's row whose value lies farthest from the reference. */
    int farthest(int bucket, Doubles values, double reference) {
        int best = firstRow(bucket);
        for (int row = best + 1; row < firstRow(bucket + 1); row++) {
            if (Double.isNaN(values.get(best))
                    || Math.abs(values.get(row) - reference) > Math.abs(values.get(best) - reference)) best = row;
        }
        return best;
    }
}
