package stipple.app.braille.chart;

import java.util.Arrays;
import java.util.Map;

/** Fills the room between lines and zero. The lower area lies in front, and each series has its own texture. */
final class Areas {
    /** Receives the dots of a series. */
    @FunctionalInterface
    interface Sink {
        void dot(int series, int x, int y);
    }

    private Areas() {}

    static void fill(Map<Integer, DotField> outlines, Sink sink) {
        if (outlines.isEmpty()) return;
        DotField any = outlines.values().iterator().next();
        for (int x = 0; x < any.width(); x++) {
            int[] owners = new int[any.height()];
            double[] reaches = new double[any.height()];
            Arrays.fill(reaches, Double.POSITIVE_INFINITY);
            for (Map.Entry<Integer, DotField> outline : outlines.entrySet()) {
                Extent filled = outline.getValue().filled(x);
                for (int y = (int) Math.max(0, filled.low()); y <= Math.min(any.height() - 1, filled.high()); y++) {
                    if (filled.length() >= reaches[y]) continue;
                    reaches[y] = filled.length();
                    owners[y] = outline.getKey();
                }
            }
            for (int y = 0; y < any.height(); y++)
                if (Double.isFinite(reaches[y]) && isInTexture(owners[y], x, y)) sink.dot(owners[y], x, y);
        }
        outlines.forEach((series, dots) -> dots.forEach((x, y) -> sink.dot(series, x, y)));
    }

    private static boolean isInTexture(int series, int x, int y) {
        return switch (series % 4) {
            case 0 -> true;
            case 1 -> (x + y) % 2 == 0;
            case 2 -> x % 2 == 0 && y % 2 == 0;
            default -> x % 2 == 0;
        };
    }
}
