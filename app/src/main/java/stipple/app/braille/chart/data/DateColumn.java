package stipple.app.braille.chart.data;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A column of dates or times, as seconds. It is read in both orders of day and month until a cell rules one out. */
public final class DateColumn extends Column {
    private final DateParser parser = new DateParser();
    private final Doubles values = new Doubles();
    private final BitSet doubtful = new BitSet();
    private final Doubles monthFirstValues = new Doubles();
    private final int timeIndex;
    private boolean canBeDayFirst;
    private boolean canBeMonthFirst;
    private boolean timeOnly = true;
    private String firstDoubt = "";

    /** The time of day is taken from the column {@code timeIndex}, unless that is negative. */
    DateColumn(int index, String name, int timeIndex, @Nullable Boolean dayFirst) {
        super(index, name);
        this.timeIndex = timeIndex;
        canBeDayFirst = dayFirst == null || dayFirst;
        canBeMonthFirst = dayFirst == null || !dayFirst;
    }

    public Doubles values() {
        return values;
    }

    /** Whether no cell has a date, but only a time of day. */
    public boolean isTimeOnly() {
        return timeOnly;
    }

    @Override
    void add(RowReader row, int from, int to) {
        if (from == to) {
            values.add(Double.NaN);
            return;
        }
        String time = timeIndex < 0 ? "" : row.cell(timeIndex);
        if (!(time.isEmpty()
                ? parser.parse(row.text(), from, to)
                : parser.parse(new String(row.text(), from, to - from) + " " + time)))
            throw new ChartException(describe(row) + (time.isEmpty() ? "" : " with " + ChartException.quote(time))
                    + " is not a date or a time");
        canBeDayFirst &= !Double.isNaN(parser.dayFirst());
        canBeMonthFirst &= !Double.isNaN(parser.monthFirst());
        if (!canBeDayFirst && !canBeMonthFirst)
            throw new ChartException(describe(row) + " has its day and month in the other order");
        if (canBeDayFirst && canBeMonthFirst && parser.dayFirst() != parser.monthFirst()) {
            if (firstDoubt.isEmpty()) firstDoubt = describe(row);
            doubtful.set(values.size());
            monthFirstValues.add(parser.monthFirst());
        }
        timeOnly &= parser.isTimeOnly();
        values.add(canBeDayFirst ? parser.dayFirst() : parser.monthFirst());
    }

    void settle() {
        if (timeOnly) passMidnights();
        if (firstDoubt.isEmpty() || !canBeMonthFirst) return;
        if (canBeDayFirst)
            throw new ChartException(firstDoubt + " is an ambiguous date; give --dates dmy or --dates mdy");
        int[] next = {0};
        values.revise(doubtful, unused -> monthFirstValues.get(next[0]++));
    }

    /** Times of day that only ever go forward, but for a fall of over half a day, run on into the next day. */
    private void passMidnights() {
        BitSet timed = new BitSet();
        double previous = 0;
        for (int row = 0; row < values.size(); row++) {
            double time = values.get(row);
            if (Double.isNaN(time)) continue;
            if (time < previous && previous - time <= DateParser.DAY / 2) return;
            timed.set(row);
            previous = time;
        }
        double[] latest = {0};
        values.revise(
                timed,
                time -> latest[0] =
                        time + DateParser.DAY * Math.max(0, Math.ceil((latest[0] - time) / DateParser.DAY)));
    }
}
