package stipple.app.braille.chart;

import java.util.List;

/**
 * The axis that bars grow along, measured in cells from their base. The base lies on the edge of a cell, and negative
 * bars have cells of their own on the other side of it.
 *
 * @param negativeCells how many of the cells are for negative bars
 */
record BarScale(Scale scale, double base, int negativeCells, int cells) {
    /** A scale on which every tick falls on the edge of a cell, at least so many cells from the next. */
    static BarScale of(Extent values, boolean logarithmic, int cells, int cellsPerTick) {
        if (logarithmic) {
            // Starting below the least value leaves it a bar to show.
            Scale scale = Scale.around(
                    new Extent(values.low() * 0.99, values.high()), true, Math.max(1, cells / cellsPerTick));
            return new BarScale(scale, scale.extent().low(), 0, cells);
        }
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
                && end.replaceAll("[^1-9]", "").length() <= 2) ticks.add(0, new Tick(shown.low(), end));
        return new BarScale(new Scale(shown, false, ticks), 0, negativeCells, cells);
    }

    /** The length of the value's bar, negative on the other side of the base. */
    double length(double value) {
        return (scale.fraction(value) - scale.fraction(base)) * cells;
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
