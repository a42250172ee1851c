package stipple.core.lisp.builtin.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A zone given by a POSIX rule, such as CET-1CEST,M3.5.0,M10.5.0/3. */
record PosixZone(Zone.Offset winter, Zone.Offset summer, String start, String end) implements Zone {
    private static final String NAME = "([A-Za-z]{3,}|<[^>]+>)";
    private static final String CLOCK = "[-+]?\\d{1,3}(?::\\d{1,2}){0,2}";
    private static final String CHANGE = "((?:M(?:1[0-2]|[1-9])\\.[1-5]\\.[0-6]|J?\\d{1,3})(?:/" + CLOCK + ")?)";
    private static final Pattern RULE = Pattern.compile(
            NAME + "(" + CLOCK + ")?(?:" + NAME + "(" + CLOCK + ")?(?:," + CHANGE + "," + CHANGE + ")?)?");
    private static final int HOUR = 3600;
    private static final int FIRST_OF_MARCH = 60;
    /** A rule that makes no sense is universal time. */
    static Zone parse(String rule) {
        Matcher parts = RULE.matcher(rule);
        if (!parts.lookingAt()) return Zone.fixed(0, "UTC");
        int standard = parts.group(2) == null ? 0 : -seconds(parts.group(2));
        if (parts.group(3) == null) return Zone.fixed(standard, bare(parts.group(1)));
        int advanced = parts.group(4) == null ? standard + HOUR : -seconds(parts.group(4));
        return new PosixZone(
                new Offset(standard, false, bare(parts.group(1))),
                new Offset(advanced, true, bare(parts.group(3))),
                Objects.requireNonNullElse(parts.group(5), "M3.2.0"),
                Objects.requireNonNullElse(parts.group(6), "M11.1.0"));
    }

    @Override
    public Offset at(long epochSecond) {
        int year = LocalDate.ofEpochDay(Math.floorDiv(epochSecond, TimeArithmetic.SECONDS_A_DAY))
                .getYear();
        long from = localSeconds(start, year) - winter.seconds();
        long to = localSeconds(end, year) - summer.seconds();
        boolean isSummer =
                from < to ? epochSecond >= from && epochSecond < to : epochSecond >= from || epochSecond < to;
        return isSummer ? summer : winter;
    }

    private static long localSeconds(String change, int year) {
        String[] parts = change.split("/", -1);
        return day(parts[0], year).toEpochDay() * TimeArithmetic.SECONDS_A_DAY
                + (parts.length > 1 ? seconds(parts[1]) : 2 * HOUR);
    }

    private static LocalDate day(String rule, int year) {
        LocalDate newYear = LocalDate.of(year, 1, 1);
        if (rule.startsWith("J")) {
            int day = Integer.parseInt(rule.substring(1));
            return newYear.plusDays(newYear.isLeapYear() && day >= FIRST_OF_MARCH ? day : day - 1L);
        }
        if (!rule.startsWith("M")) return newYear.plusDays(Integer.parseInt(rule));
        String[] parts = rule.substring(1).split("\\.", -1);
        int week = Integer.parseInt(parts[1]);
        return newYear.withMonth(Integer.parseInt(parts[0]))
                .with(TemporalAdjusters.dayOfWeekInMonth(
                        week == 5 ? -1 : week, DayOfWeek.SUNDAY.plus(Integer.parseInt(parts[2]))));
    }

    private static int seconds(String clock) {
        int total = 0;
        int unit = HOUR;
        for (String part : clock.split(":", -1)) {
            total += Math.abs(Integer.parseInt(part)) * unit;
            unit /= 60;
        }
        return clock.startsWith("-") ? -total : total;
    }

    private static String bare(String name) {
        return name.startsWith("<") ? name.substring(1, name.length() - 1) : name;
    }
}
