package stipple.app.braille.chart;

import java.util.List;
import stipple.app.braille.chart.data.Unit;

/**
 * The axis that bars grow along, measured in cells from their base. The base lies on the edge of a cell, and negative
 * bars have cells of their own on the other side of it.
 *
 * @param negativeCells how many of the cells are for negative bars
 */
record BarScale(Scale scale, double base, int negativeCells, int cells) {
    static boolean hasNegativeSide(Extent values, Limits limits) {
        return (Double.isNaN(limits.low()) ? values.low() : limits.low()) < 0;
    }

    /** A scale whose ticks are about so many cells apart. Bars are cut off at the limits. */
    static BarScale of(Extent values, Limits limits, boolean logarithmic, Unit unit, int cells, int cellsPerTick) {
        int steps = Math.max(1, cells / cellsPerTick);
        Scale scale;
        if (logarithmic) {
            // Starting below the least value leaves it a bar to show.
            scale = Scale.ofDecades(new Extent(values.low() * 0.99, values.high()), steps);
            if (limits.isSet()) scale = ValueScales.exactly(limits.applyTo(scale.extent()), true, unit, steps);
        } else if (limits.isSet())
            scale = ValueScales.exactly(
                    withZeroOnAnEdge(limits.applyTo(values.union(new Extent(0, 0))), cells), false, unit, steps);
        else scale = ValueText.inUnit(values, unit, extent -> rounded(extent, cells, cellsPerTick));
        double base = Math.max(scale.extent().low(), Math.min(scale.extent().high(), 0));
        return new BarScale(scale, base, (int) Math.round(scale.fraction(base) * cells), cells);
    }

    private static Extent withZeroOnAnEdge(Extent shown, int cells) {
        if (shown.low() >= 0 || shown.high() <= 0) return shown;
        int negative = (int) Math.max(1, Math.min(cells - 1, Math.round(-shown.low() / shown.length() * cells)));
        double cellValue = Math.max(-shown.low() / negative, shown.high() / Math.max(1, cells - negative));
        return new Extent(-negative * cellValue, (cells - negative) * cellValue);
    }

    /** A scale on which every tick falls on the edge of a cell, at least so many cells from the next. */
    private static Scale rounded(Extent values, int cells, int cellsPerTick) {
        Extent span = values.union(new Extent(0, values.low() >= 0 && values.high() < 1e-290 ? 1 : 0));
        double step = NumberTicks.roundStep((span.high() - span.low()) / cells);
        while (cellsPerStep(span, step, cells) < Math.min(cells, cellsPerTick)) step = NumberTicks.nextStep(step);
        double cellValue = step / cellsPerStep(span, step, cells);
        int negativeCells = span.high() <= 0 ? cells : cellsFor(-span.low(), cellValue);
        Extent shown = new Extent(-negativeCells * cellValue, (cells - negativeCells) * cellValue);
        List<Tick> ticks = NumberTicks.linear(shown, step);
        // Short negative bars do not reach a tick, so the end of their side gets one, if it is a round number.
        String end = NumberTicks.text(shown.low());
        if (negativeCells > 0
                && ticks.get(0).value() == 0
                && end.replaceAll("[^1-9]", "").length() <= 2
                && shown.magnitude() < 1e5) ticks.add(0, new Tick(shown.low(), end));
        return new Scale(shown, false, ticks);
    }

    /** The length of the value's bar, negative on the other side of the base. */
    double length(double value) {
        return (Math.max(0, Math.min(1, scale.fraction(value))) - scale.fraction(base)) * cells;
    }

    /** The cell in which the value's bar ends, counting outward from 1 or -1; 0 is the base line. */
    int cell(double value) {
        return (int) Math.round(length(value));
    }

    /** The most cells that a step can take with the bars on both sides still fitting. */
    private static int cellsPerStep(Extent span, double step, int cells) {
        int count = cells;
        while (count > 0 && cellsFor(span.high(), step / count) + cellsFor(-span.low(), step / count) > cells) count--;
        return count;
    }

    private static int cellsFor(double value, double cellValue) {
        return (int) Math.ceil(value / cellValue - NumberTicks.SLACK);
    }
}
