package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.List;
import stipple.app.braille.chart.data.DateColumn;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.LabelColumn;

/** Makes the x axis of numbers, dates or labelled rows. */
final class XScales {
    /** The room that two labels need between them. */
    private static final int GAP = 3;

    private XScales() {}

    static Scale of(Dataset data, boolean logarithmic, int columns) {
        Doubles positions = data.positions();
        Extent extent = positions == null ? new Extent(1, data.rowCount()) : Extent.of(positions);
        extent.check();
        if (data.x() instanceof DateColumn dates) return ofDates(extent, dates, columns);
        if (data.x() instanceof LabelColumn) return ofLabels(extent, data, columns);
        return ofNumbers(extent, logarithmic, positions == null || positions.areIntegers(), columns);
    }

    static Scale ofNumbers(Extent extent, boolean logarithmic, boolean integers, int columns) {
        if (!Scale.widened(extent).equals(extent))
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
        Extent shown = logarithmic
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
                        : List.of(
                                new Tick(shown.low(), NumberTicks.text(shown.low())),
                                new Tick(shown.high(), NumberTicks.text(shown.high()))));
    }

    private static Scale ofDates(Extent extent, DateColumn dates, int columns) {
        double length = extent.high() - extent.low();
        boolean wholeDays = TimeTicks.areWholeDays(dates.values());
        for (int apart = "yyyy".length() + GAP; apart < columns && length > 0; apart++) {
            List<Tick> ticks = TimeTicks.within(extent, length * apart / columns, dates.isTimeOnly(), wholeDays);
            if (ticks.size() > 1
                    && fit(ticks, (ticks.get(1).value() - ticks.get(0).value()) / length * columns))
                return new Scale(extent, false, ticks);
        }
        return new Scale(
                extent,
                false,
                List.of(
                        TimeTicks.at(extent.low(), dates.isTimeOnly()),
                        TimeTicks.at(extent.high(), dates.isTimeOnly())));
    }

    private static Scale ofLabels(Extent extent, Dataset data, int columns) {
        int rows = data.rowCount();
        for (int stride = Math.max(1, rows * GAP / columns); ; stride += 1 + stride / 8) {
            List<Tick> ticks = new ArrayList<>();
            for (int row = 0; row < rows; row += stride)
                ticks.add(new Tick(row + 1, Picture.shorten(data.label(row), columns / 4)));
            if (ticks.size() <= 2 || fit(ticks, (double) stride * columns / (rows - 1) + 1))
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
