package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.List;
import stipple.app.braille.chart.data.DateColumn;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.LabelColumn;
import stipple.app.braille.chart.data.NumberColumn;
import stipple.app.braille.chart.data.Unit;

/** Makes the x axis of numbers, dates or labelled rows. */
final class XScales {
    /** The room that two labels need between them. */
    private static final int GAP = 3;

    private XScales() {}

    static Scale of(Dataset data, Limits limits, boolean logarithmic, int columns) {
        Doubles positions = data.positions();
        Extent all = positions == null ? new Extent(1, data.rowCount()) : Extent.of(positions);
        all.check();
        Extent extent = limits.applyTo(all);
        if (data.x() instanceof LabelColumn) return ofLabels(extent, data, columns);
        Unit unit = unitOf(data);
        boolean whole = positions == null
                || (ValueText.isTime(unit) ? TimeTicks.areWholeDays(positions) : positions.areIntegers());
        return ofValues(extent, limits.isSet(), logarithmic, whole, unit, columns);
    }

    static Unit unitOf(Dataset data) {
        if (data.x() instanceof DateColumn dates) return dates.isTimeOnly() ? Unit.TIME_OF_DAY : Unit.DATE;
        return data.x() instanceof NumberColumn numbers ? numbers.values().unit() : Unit.PLAIN;
    }

    /**
     * @param exact whether the ends must stay where they are
     * @param whole whether the values are whole numbers, or whole days
     */
    static Scale ofValues(Extent extent, boolean exact, boolean logarithmic, boolean whole, Unit unit, int columns) {
        if (ValueText.isTime(unit))
            return ofDates(extent, unit == Unit.TIME_OF_DAY, whole && extent.length() >= 86_400, columns);
        if (logarithmic || unit != Unit.BYTES)
            return ofNumbers(extent, exact, logarithmic, whole && extent.length() >= 1, columns);
        return ValueText.inUnit(extent, unit, sizes -> ofNumbers(sizes, exact, false, false, columns));
    }

    private static Scale ofNumbers(Extent extent, boolean exact, boolean logarithmic, boolean integers, int columns) {
        if (Scale.isPoint(extent))
            return new Scale(
                    new Extent(extent.low(), extent.low()),
                    logarithmic,
                    List.of(new Tick(extent.low(), NumberTicks.text(extent.low()))));
        if (logarithmic) {
            List<Tick> ticks = NumberTicks.logarithmic(extent, Math.max(1, columns / 9));
            if (ticks.size() > 1) return new Scale(extent, true, ticks);
        }
        double length = extent.high() - extent.low();
        double step = NumberTicks.roundStep(Math.max(integers ? 1 : 0, length / Math.max(1, columns / 6)));
        while (step < length && !fit(NumberTicks.linear(extent, step), step / length * columns))
            step = NumberTicks.nextStep(step);
        // An end that is nearly at a round number is taken to it, so that the first and last values can be read off.
        Extent round = Scale.roundedOut(extent, step);
        Extent shown = logarithmic || exact
                ? extent
                : new Extent(
                        extent.low() - round.low() < length / 40 ? round.low() : extent.low(),
                        round.high() - extent.high() < length / 40 ? round.high() : extent.high());
        List<Tick> ticks = NumberTicks.linear(shown, step);
        return new Scale(
                shown,
                logarithmic,
                ticks.size() > 1
                        ? ticks
                        : List.of(endTick(shown.low(), exact ? length : 0), endTick(shown.high(), exact ? length : 0)));
    }

    private static Tick endTick(double value, double length) {
        return new Tick(value, NumberTicks.text(NumberTicks.rounded(value, length / 100)));
    }

    private static Scale ofDates(Extent extent, boolean timeOnly, boolean wholeDays, int columns) {
        double length = extent.length();
        if (!TimeTicks.CALENDAR.contains(extent.low()) || !TimeTicks.CALENDAR.contains(extent.high()))
            return new Scale(extent, false, List.of());
        for (int apart = "yyyy".length() + GAP; apart < columns && length > 0; apart++) {
            List<Tick> ticks = TimeTicks.within(extent, length * apart / columns, timeOnly, wholeDays);
            if (ticks.size() > 1
                    && fit(ticks, (ticks.get(1).value() - ticks.get(0).value()) / length * columns))
                return new Scale(extent, false, ticks);
        }
        return new Scale(
                extent, false, List.of(TimeTicks.at(extent.low(), timeOnly), TimeTicks.at(extent.high(), timeOnly)));
    }

    private static Scale ofLabels(Extent extent, Dataset data, int columns) {
        int first = (int) Math.max(0, Math.ceil(extent.low()) - 1);
        int end = (int) Math.min(data.rowCount(), extent.high());
        int rows = (int) Math.min(1e8, extent.length() + 1);
        for (int stride = Math.max(1, rows * GAP / columns); ; stride += 1 + stride / 8) {
            List<Tick> ticks = new ArrayList<>();
            for (int row = first; row < end; row += stride)
                ticks.add(new Tick(row + 1, Picture.shorten(data.label(row), columns / 4)));
            if (ticks.size() <= 2 || fit(ticks, (double) stride * columns / extent.length() + 1))
                return new Scale(extent, false, ticks);
        }
    }

    private static boolean fit(List<Tick> ticks, double columnsApart) {
        for (int i = 1; i < ticks.size(); i++)
            if ((Picture.width(ticks.get(i - 1).label())
                                            + Picture.width(ticks.get(i).label()))
                                    / 2.0
                            + GAP
                    > columnsApart) return false;
        return true;
    }
}
