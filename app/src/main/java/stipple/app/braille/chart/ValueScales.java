package stipple.app.braille.chart;

import java.util.List;
import stipple.app.braille.chart.data.Unit;

/** Makes the upright axis of a chart of lines or points. */
final class ValueScales {
    private static final int ROWS_PER_TICK = 3;
    private static final int MOST_ROWS_PER_TICK = 6;

    /** Steps of 2.5 and 4 are less easy to read, and are taken only if they fit clearly better. */
    private static final double[] FACTORS = {1, 2, 2.5, 4, 5};

    private ValueScales() {}

    /** A scale for so many rows, each with so many places. */
    static Scale of(Extent values, Limits limits, boolean logarithmic, Unit unit, int rows, int places) {
        int steps = Math.max(2, (rows + 1) / ROWS_PER_TICK);
        if (limits.isSet()) return exactly(limits.applyTo(values), logarithmic, unit, steps);
        Extent wide = Scale.widened(values);
        if (logarithmic) return exactly(NumberTicks.roundedOutByLogarithm(wide), true, unit, steps);
        return ValueText.inUnit(wide, unit, extent -> tight(extent, rows, places));
    }

    /** A scale with just these ends, and about so many steps between its ticks. */
    static Scale exactly(Extent shown, boolean logarithmic, Unit unit, int steps) {
        if (logarithmic) {
            List<Tick> ticks = NumberTicks.logarithmic(shown, steps);
            return new Scale(shown, true, ticks.size() > 1 ? ticks : roundTicks(shown, steps));
        }
        return ValueText.inUnit(shown, unit, extent -> new Scale(extent, false, roundTicks(extent, steps)));
    }

    private static List<Tick> roundTicks(Extent shown, int steps) {
        for (int tried = steps; ; tried++) {
            List<Tick> ticks = NumberTicks.linear(shown, NumberTicks.roundStep(shown.length() / tried));
            if (ticks.size() > 1 || tried > steps + 5) return ticks;
        }
    }

    /** The scale that the values fill best, among those whose ticks are round and a whole number of rows apart. */
    private static Scale tight(Extent values, int rows, int places) {
        // A tick stands in the middle of its row, so the first and the last row reach a little past theirs.
        int placesBelow = places / 2;
        double below = (double) placesBelow / places;
        double above = (places - 1.0 - placesBelow) / places;
        int fewest = rows < 6 ? 1 : rows < 24 ? 2 : 3;
        int most = Math.max(fewest, Math.min(MOST_ROWS_PER_TICK, (rows - 1) / 2));
        Scale best = null;
        double leastCost = Double.POSITIVE_INFINITY;
        double power = Math.pow(10, Math.floor(Math.log10(values.length() / rows)));
        for (int apart = fewest; apart <= most; apart++) {
            for (int i = 0; i < 3 * FACTORS.length; i++) {
                double factor = FACTORS[i % FACTORS.length];
                int decades = i / FACTORS.length;
                double step = factor * power * Math.pow(10, decades);
                double cell = step / apart;
                double highestBottom = Math.floor(values.low() / cell + below + NumberTicks.SLACK);
                double lowestBottom = Math.ceil(values.high() / cell - above - NumberTicks.SLACK) - (rows - 1);
                double cost = cell * (factor == 2.5 || factor == 4 ? 1.1 : 1) * (1 + 0.03 * Math.abs(apart - 2.9));
                if (lowestBottom > highestBottom || cost >= leastCost) continue;
                double bottom = bottomRow(values, lowestBottom, highestBottom, rows, apart);
                Extent shown = new Extent((bottom - below) * cell, (bottom + rows - 1 + above) * cell);
                best = new Scale(shown, false, NumberTicks.linear(shown, step));
                leastCost = cost;
            }
        }
        return best != null ? best : exactly(values, false, Unit.PLAIN, 2);
    }

    /** Of the possible values of the bottom row, in rows from zero: one on a tick, and not needlessly past zero. */
    private static double bottomRow(Extent values, double lowest, double highest, int rows, int apart) {
        double from = values.low() >= 0 ? Math.max(lowest, 0) : lowest;
        double to = values.high() <= 0 ? Math.max(from, Math.min(highest, 1 - rows)) : highest;
        if (from == 0) return 0;
        double middle = Math.floor((from + to) / 2);
        for (double onTick : new double[] {Math.floor(middle / apart) * apart, Math.ceil(middle / apart) * apart})
            if (onTick >= from && onTick <= to && Math.abs(onTick - middle) <= 1) return onTick;
        return middle;
    }
}
