package stipple.app.braille.chart.data;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way to write a moment as a number. */
enum Epoch {
    SECONDS(1, 0, "Unix times"),
    MILLISECONDS(1e-3, 0, "Unix times in milliseconds"),
    MICROSECONDS(1e-6, 0, "Unix times in microseconds"),
    NANOSECONDS(1e-9, 0, "Unix times in nanoseconds"),
    EXCEL(DateParser.DAY, 25_569, "Excel's serial dates");

    private static final Pattern DAY_HEADING = Pattern.compile("(?i)(.*[\\W_])?(date|datetime|datum|day)([\\W_].*)?");
    private static final Pattern TIME_HEADING = Pattern.compile(
            "(?i)(.*[\\W_])?(time|timestamp|ts|epoch|unix|unixtime|when|at|created|updated)([\\W_].*)?");

    private final double unit;
    private final double start;
    final String description;

    Epoch(double unit, double start, String description) {
        this.unit = unit;
        this.start = start;
        this.description = description;
    }

    double seconds(double number) {
        // A spreadsheet's fraction of a day is only near the second that was meant.
        return this == EXCEL ? Math.rint((number - start) * unit) : number * unit;
    }

    /** What a column's numbers count, if they are moments; else null. */
    static @Nullable Epoch of(String heading, List<Double> numbers, boolean isFirst, DataFormat.@Nullable Dates said) {
        if (numbers.isEmpty() || said == DataFormat.Dates.NONE) return null;
        boolean day = DAY_HEADING.matcher(heading).matches();
        boolean time = day || TIME_HEADING.matcher(heading).matches();
        boolean rising =
                numbers.size() > 1 && numbers.equals(numbers.stream().sorted().toList());
        boolean bare = isFirst && rising && heading.matches("t?|index");
        for (Epoch epoch : values()) {
            // From 1973 to 2065 under a heading that speaks of time, and else from 2001 to 2039.
            double low = epoch == EXCEL ? -5e8 : time ? 1e8 : 1e9;
            double high = time ? 3e9 : 2.2e9;
            boolean likely = epoch == EXCEL ? day : bare || (time && (isFirst || !heading.equalsIgnoreCase("time")));
            if (likely
                    && numbers.stream()
                            .allMatch(number -> epoch.seconds(number) >= low && epoch.seconds(number) <= high))
                return said == null || said != (epoch == EXCEL ? DataFormat.Dates.UNIX : DataFormat.Dates.EXCEL)
                        ? epoch
                        : null;
        }
        return null;
    }

    /** The one that the user has named, for numbers of this size; else null. */
    static @Nullable Epoch named(DataFormat.@Nullable Dates said, double number) {
        if (said == DataFormat.Dates.EXCEL) return EXCEL;
        if (said != DataFormat.Dates.UNIX) return null;
        return number < 1e11 ? SECONDS : number < 1e14 ? MILLISECONDS : number < 1e17 ? MICROSECONDS : NANOSECONDS;
    }
}
