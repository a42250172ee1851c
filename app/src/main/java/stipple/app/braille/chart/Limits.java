package stipple.app.braille.chart;

import java.util.List;
import java.util.Objects;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.DateColumn;
import stipple.app.braille.chart.data.LabelColumn;
import stipple.app.braille.chart.data.Unit;

/**
 * The part of an axis that is shown. An end that is NaN is left to the data.
 *
 * @param source whether the user wrote numbers or dates; a zoom is in the axis's own terms, which may be row numbers
 */
record Limits(double low, double high, Source source) {
    static final Limits NONE = new Limits(Double.NaN, Double.NaN, Source.ZOOM);

    enum Source {
        NUMBERS,
        DATES,
        ZOOM
    }

    static Limits zoomedTo(Extent extent) {
        return new Limits(extent.low(), extent.high(), Source.ZOOM);
    }

    /** Reads LOW,HIGH. A fault is an IllegalArgumentException. */
    static Limits parse(String option, String text, boolean logarithmic) {
        String[] ends = text.split(",", -1);
        if (ends.length != 2 || (ends[0].isBlank() && ends[1].isBlank())) throw malformed(option, text);
        double[] values = {Double.NaN, Double.NaN};
        Source source = null;
        for (int i = 0; i < ends.length; i++) {
            String end = ends[i].strip();
            if (end.isEmpty()) continue;
            Source found =
                    end.matches("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?") ? Source.NUMBERS : Source.DATES;
            if (source != null && source != found) throw malformed(option, text);
            source = found;
            if (found == Source.NUMBERS) values[i] = Double.parseDouble(end);
            else {
                DateColumn date = LabelColumn.of("", List.of(end)).asDates();
                if (date == null) throw malformed(option, text);
                values[i] = date.values().get(0);
            }
            if (Math.abs(values[i]) > 1e300) throw new IllegalArgumentException(option + " reaches at most 1e300");
            if (logarithmic && values[i] <= 0)
                throw new IllegalArgumentException(option + " must be above 0 on a logarithmic axis");
        }
        if (values[0] >= values[1] || (values[0] < values[1] && Scale.isPoint(new Extent(values[0], values[1]))))
            throw new IllegalArgumentException(option + " needs its low end below its high end, not \"" + text + "\"");
        return new Limits(values[0], values[1], Objects.requireNonNull(source));
    }

    boolean isSet() {
        return !Double.isNaN(low) || !Double.isNaN(high);
    }

    /** Whether the user wrote them, so that they are kept to exactly. */
    boolean isWritten() {
        return source != Source.ZOOM;
    }

    boolean excludes(double value) {
        return value < low || value > high;
    }

    /** The data's extent with the ends that are set in place of its own. */
    Extent applyTo(Extent data) {
        if (!isSet()) return data;
        Extent shown = new Extent(Double.isNaN(low) ? data.low() : low, Double.isNaN(high) ? data.high() : high);
        if (Scale.isPoint(shown)) throw new ChartException("The limits leave none of the data");
        return shown;
    }

    /** Signals an error unless the limits are of the same sort as the axis. */
    void checkAgainst(String option, Unit unit) {
        boolean dates = unit == Unit.DATE || unit == Unit.TIME_OF_DAY;
        if (isWritten() && dates != (source == Source.DATES))
            throw new ChartException(
                    option + (dates ? " needs dates or times, such as 2024-02-01 or 14:30," : " needs numbers,")
                            + " as its axis has");
    }

    private static IllegalArgumentException malformed(String option, String text) {
        return new IllegalArgumentException(
                option + " takes LOW,HIGH, such as 0,100 or 0, alone, not \"" + text + "\"");
    }
}
