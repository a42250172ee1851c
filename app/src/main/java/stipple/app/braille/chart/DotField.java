package stipple.app.braille.chart;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotSink;
import stipple.app.braille.canvas.Shapes;
import stipple.app.braille.chart.data.Doubles;

/** The dots of one series, counted from the plot's bottom left. What lies outside the scales is cut off. */
final class DotField {
    private final Scale.Spread across;
    private final Scale.Spread up;
    private final int width;
    private final int height;
    private final boolean[] dots;
    /** For each column of dots, the least and greatest height of the lines there, even outside the plot. */
    private final double[] lowest;

    private final double[] highest;
    private final DotSink setter;

    DotField(Scale xScale, Scale yScale, int width, int height) {
        across = xScale.over(width - 1);
        up = yScale.over(height - 1);
        this.width = width;
        this.height = height;
        dots = new boolean[width * height];
        lowest = new double[width];
        highest = new double[width];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        setter = (x, y) -> dots[y * width + x] = true;
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    boolean has(int x, int y) {
        return dots[y * width + x];
    }

    void forEach(DotSink sink) {
        for (int at = 0; at < dots.length; at++) if (dots[at]) sink.dot(at % width, at / width);
    }

    /** The heights from zero to the {@link #line} in a column of dots; empty at a gap. */
    Extent filled(int x) {
        if (lowest[x] > highest[x]) return Extent.EMPTY;
        double zero = up.logarithmic() ? 0 : up.of(0);
        return new Extent(Math.rint(Math.min(zero, lowest[x])), Math.rint(Math.max(zero, highest[x])));
    }

    /** Joins the slots, of which there is one for each column of dots. */
    void line(List<Envelope.Slot> slots) {
        Envelope.Slot previous = null;
        for (Envelope.Slot slot : slots) {
            if (previous != null && !slot.afterGap)
                reach(
                        previous.index < 0 ? across.of(previous.lastX) : previous.index,
                        up.of(previous.last),
                        slot.index >= width ? across.of(slot.firstX) : slot.index,
                        up.of(slot.first));
            if (slot.index >= 0 && slot.index < width) reach(slot.index, up.of(slot.low), slot.index, up.of(slot.high));
            previous = slot;
        }
    }

    void points(@Nullable Doubles positions, Doubles values) {
        for (int row = 0, count = values.size(); row < count; row++) {
            double x = across.of(Envelope.position(positions, row)) + 0.5;
            if (!(x >= 0 && x < width)) continue;
            double y = up.of(values.get(row)) + 0.5;
            if (y >= 0 && y < height) dots[((int) y) * width + (int) x] = true;
        }
    }

    /** Joins the rows in their own order. */
    void path(@Nullable Doubles positions, Doubles values) {
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        for (int row = 0, count = values.size(); row < count; row++) {
            double y = up.of(values.get(row));
            if (Double.isNaN(y) && values.isAbsent(row)) continue;
            double x = across.of(Envelope.position(positions, row));
            // Most rows of a long path stay within the dot of the row before.
            if (Math.abs(x - lastX) < 0.5 && Math.abs(y - lastY) < 0.5) continue;
            if (!Double.isNaN(x + y)) {
                if (Double.isNaN(lastX + lastY)) segment(x, y, x, y);
                else segment(lastX, lastY, x, y);
            }
            lastX = Math.rint(x);
            lastY = Math.rint(y);
        }
    }

    private void reach(double x0, double y0, double x1, double y1) {
        segment(x0, y0, x1, y1);
        for (int x = (int) Math.max(0, Math.ceil(x0)); x <= Math.min(width - 1, x1); x++) {
            double y = x1 == x0 ? y0 : y0 + (y1 - y0) * (x - x0) / (x1 - x0);
            lowest[x] = Math.min(lowest[x], y);
            highest[x] = Math.max(highest[x], x1 == x0 ? y1 : y);
        }
    }

    /** Draws the part of a line that is in the plot. */
    private void segment(double x0, double y0, double x1, double y1) {
        if (isInside(x0, y0) && isInside(x1, y1)) {
            Shapes.line(
                    new Dot((int) (x0 + 0.5), (int) (y0 + 0.5)), new Dot((int) (x1 + 0.5), (int) (y1 + 0.5)), setter);
            return;
        }
        if (isOutside(x0, x1, width) || isOutside(y0, y1, height)) return;
        double from = Math.max(entry(x0, x1, width), entry(y0, y1, height));
        double to = 1 - Math.max(entry(x1, x0, width), entry(y1, y0, height));
        if (from <= to) Shapes.line(along(x0, y0, x1, y1, from), along(x0, y0, x1, y1, to), setter);
    }

    private boolean isInside(double x, double y) {
        return x >= 0 && x <= width - 1 && y >= 0 && y <= height - 1;
    }

    private static boolean isOutside(double a, double b, int size) {
        return (a < -0.5 && b < -0.5) || (a > size - 0.5 && b > size - 0.5);
    }

    /** How far from the first end to the second the line comes between the edges. */
    private static double entry(double a, double b, int size) {
        if (a < -0.5) return (-0.5 - a) / (b - a);
        return a > size - 0.5 ? (size - 0.5 - a) / (b - a) : 0;
    }

    private Dot along(double x0, double y0, double x1, double y1, double part) {
        return new Dot(
                Math.max(0, Math.min(width - 1, (int) (x0 + (x1 - x0) * part + 0.5))),
                Math.max(0, Math.min(height - 1, (int) (y0 + (y1 - y0) * part + 0.5))));
    }
}
