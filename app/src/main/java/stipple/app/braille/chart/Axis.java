package stipple.app.braille.chart;

import java.util.List;

/** Where a scale lies in a picture. Places are in cells, with fractions, from the picture's top left corner. */
public final class Axis {
    private final Scale scale;
    private final double start;
    private final double end;

    Axis(Scale scale, double start, double end) {
        this.scale = scale;
        this.start = start;
        this.end = end;
    }

    /** The axis of evenly spaced rows, numbered from 1, between two edges. */
    static Axis ofRows(Buckets rows, double start, double end) {
        return new Axis(
                new Scale(new Extent(rows.first() + 0.5, rows.first() + rows.rows() + 0.5), false, List.of()),
                start,
                end);
    }

    public Extent extent() {
        return scale.extent();
    }

    public double placeOf(double value) {
        return start + scale.fraction(value) * (end - start);
    }

    public double valueAt(double place) {
        return scale.value(fractionAt(place));
    }

    /** How far along the axis a place lies, from 0 to 1. */
    public double fractionAt(double place) {
        return end == start ? 0.5 : (place - start) / (end - start);
    }

    /** The part of an extent between two fractions of it, measured as this axis measures. */
    public Extent part(Extent whole, double from, double to) {
        Scale measure = new Scale(Scale.widened(whole), scale.isLogarithmic(), List.of());
        return new Extent(measure.value(Math.min(from, to)), measure.value(Math.max(from, to)));
    }

    /** Whether the axis could show this extent: numbers have only so many digits. */
    public boolean canShow(Extent extent) {
        double size = Math.max(Math.abs(extent.low()), Math.abs(extent.high()));
        return size < 1e300
                && extent.high() - extent.low() > Math.max(size * 1e-11, 1e-200)
                && (!scale.isLogarithmic() || extent.low() > 1e-300);
    }
}
