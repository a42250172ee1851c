package stipple.app.braille.chart.data;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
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
    private final NumberParser numbers = new NumberParser();
    private @Nullable Epoch epoch;
    private String guess = "";

    /** The time of day is taken from the column {@code timeIndex}, unless that is negative. */
    DateColumn(int index, String name, int timeIndex, @Nullable Boolean dayFirst) {
        super(index, name);
        this.timeIndex = timeIndex;
        canBeDayFirst = dayFirst == null || dayFirst;
        canBeMonthFirst = dayFirst == null || !dayFirst;
    }

    /** Reads the cells as numbers. */
    void countFrom(Epoch start, boolean guessed) {
        epoch = start;
        timeOnly = false;
        if (guessed)
            guess = "The numbers of " + title() + " were read as " + start.description
                    + "; --dates none says otherwise";
    }

    /** The dates at these rows. */
    public DateColumn select(int[] rows) {
        DateColumn selected = new DateColumn(index(), name(), -1, null);
        selected.timeOnly = timeOnly;
        selected.values.setUnit(values.unit());
        for (int row : rows) selected.values.add(values.get(row));
        return selected;
    }

    /** The dates as text, in UTC. */
    public LabelColumn asLabels() {
        List<String> labels = new ArrayList<>();
        for (int row = 0; row < values.size(); row++)
            labels.add(
                    Double.isNaN(values.get(row))
                            ? ""
                            : Instant.ofEpochMilli(Math.round(1000 * values.get(row)))
                                    .toString()
                                    .replaceFirst("(T00:00:00)?Z", "")
                                    .replace('T', ' '));
        return LabelColumn.of(name(), labels);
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
        if (epoch != null && numbers.parse(row.text(), from, to) && Math.abs(epoch.seconds(numbers.value())) < 1e11) {
            values.add(epoch.seconds(numbers.value()));
            return;
        }
        String time = timeIndex < 0 ? "" : row.cell(timeIndex);
        if (!(time.isEmpty()
                ? parser.parse(row.text(), from, to)
                : parser.parse(new String(row.text(), from, to - from) + " " + time))) {
            if (!takeGap(row))
                throw new ChartException(describe(row) + (time.isEmpty() ? "" : " with " + ChartException.quote(time))
                        + " is not a date or a time");
            values.add(Double.NaN);
            return;
        }
        if (parser.lacksYear()) passNewYear(row, from, to);
        canBeDayFirst &= !Double.isNaN(parser.dayFirst());
        canBeMonthFirst &= !Double.isNaN(parser.monthFirst());
        if (!canBeDayFirst && !canBeMonthFirst)
            throw new ChartException(describe(row) + " has its day and month in the other order");
        if (canBeDayFirst && canBeMonthFirst && parser.dayFirst() != parser.monthFirst()) {
            if (firstDoubt.isEmpty()) firstDoubt = describe(row);
            doubtful.set(values.size());
            monthFirstValues.add(parser.monthFirst());
        }
        addParsed(parser);
    }

    void addParsed(DateParser date) {
        timeOnly &= date.isTimeOnly();
        values.add(canBeDayFirst ? date.dayFirst() : date.monthFirst());
    }

    /** Dates without a year run on into the next when they fall by over half of one. */
    private void passNewYear(RowReader row, int from, int to) {
        if (guess.isEmpty()) guess = describe(row) + " has no year, and was taken to be in " + parser.assumedYear();
        if (values.size() == 0 || !(values.get(values.size() - 1) - parser.dayFirst() > 183.0 * DateParser.DAY)) return;
        parser.assumeNextYear();
        parser.parse(row.text(), from, to);
    }

    void settle(Consumer<String> notes) {
        values.setUnit(timeOnly ? Unit.TIME_OF_DAY : Unit.DATE);
        if (!guess.isEmpty()) notes.accept(guess);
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
