package stipple.app.chart;

/**
 * The axis that bars grow along, measured in cells from their base. The base lies on the edge of a cell, and negative
 * bars have cells of their own on the other side of it.
 *
 * @param negativeCells how many of the cells are for negative bars
 */
record BarScale(Scale scale, double base, int negativeCells, double cellsLong) {
    /** A scale on which every tick falls on the edge of a cell, at least so many cells from the next. */
    static BarScale of(Extent values, boolean logarithmic, int cells, int cellsPerTick) {
        int mostSteps = Math.max(1, cells / cellsPerTick);
        if (logarithmic) {
            // Starting below the least value leaves it a bar to show.
            Scale scale = Scale.around(new Extent(values.low() * 0.99, values.high()), true, mostSteps);
            return new BarScale(scale, scale.extent().low(), 0, cells);
        }
        Extent span = values.union(new Extent(0, values.low() >= 0 && values.high() < 1e-290 ? 1 : 0));
        double step = NumberTicks.roundStep((span.high() - span.low()) / mostSteps);
        if (span.low() < 0 && span.high() > 0) mostSteps = Math.max(2, mostSteps);
        while (steps(Scale.roundedOut(span, step), step) > mostSteps) step = NumberTicks.nextStep(step);
        Extent round = Scale.roundedOut(span, step);
        int cellsPerStep = cells / steps(round, step);
        return new BarScale(
                new Scale(round, false, NumberTicks.linear(round, step)),
                0,
                cellsPerStep * (int) Math.round(-round.low() / step),
                (double) cellsPerStep * steps(round, step));
    }

    /** The length of the value's bar, negative on the other side of the base. */
    double length(double value) {
        return (scale.fraction(value) - scale.fraction(base)) * cellsLong;
    }

    /** The cell in which the value's bar ends, counting outward from 1 or -1; 0 is the base line. */
    int cell(double value) {
        return (int) Math.round(length(value));
    }

    private static int steps(Extent round, double step) {
        return Math.max(1, (int) Math.round((round.high() - round.low()) / step));
    }
}
