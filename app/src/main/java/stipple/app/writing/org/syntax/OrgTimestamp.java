package stipple.app.writing.org.syntax;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One bracketed date, as in {@code <2024-05-01 Wed 10:00-11:00 +1w -2d>}.
 *
 * @param until the end of a range of times within the day
 */
public record OrgTimestamp(
        boolean active,
        LocalDate date,
        @Nullable LocalTime time,
        @Nullable LocalTime until,
        @Nullable Interval repeater,
        @Nullable Interval warning) {
    /** Finds timestamps in text. */
    public static final Pattern PATTERN = Pattern.compile("[<\\[](\\d{4})-(\\d\\d)-(\\d\\d)( [^\\]>\\n]{0,80})?[>\\]]");

    private static final Pattern TIMES = Pattern.compile("(?<!\\d)(\\d\\d?):(\\d\\d)(?:-(\\d\\d?):(\\d\\d))?");
    private static final Pattern REPEATER = Pattern.compile("([.+]?\\+)(\\d{1,6})([hdwmy])(/\\d+[hdwmy])?");
    private static final Pattern WARNING = Pattern.compile("(--?)(\\d{1,6})([hdwmy])()");
    private static final List<String> DAYS = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");

    /**
     * A repeater, whose mark is "+", "++" or ".+", or a warning, whose mark is "-" or "--".
     *
     * @param habit what follows a habit's repeater, as "/3d", or ""
     */
    public record Interval(String mark, int count, char unit, String habit) {
        public LocalDateTime addTo(LocalDateTime moment, long times) {
            return shift(moment, times * count, unit);
        }

        @Override
        public String toString() {
            return mark + count + unit + habit;
        }
    }

    /** As in Emacs, a day that the new month lacks runs over into the next. The unit M is minutes. */
    public static LocalDateTime shift(LocalDateTime moment, long count, char unit) {
        return switch (unit) {
            case 'M' -> moment.plusMinutes(count);
            case 'h' -> moment.plusHours(count);
            case 'd' -> moment.plusDays(count);
            case 'w' -> moment.plusWeeks(count);
            default ->
                moment.withDayOfMonth(1)
                        .plusMonths(unit == 'y' ? 12 * count : count)
                        .plusDays(moment.getDayOfMonth() - 1L);
        };
    }

    public static OrgTimestamp of(LocalDateTime moment, boolean withTime, boolean active) {
        return new OrgTimestamp(
                active,
                moment.toLocalDate(),
                withTime ? moment.toLocalTime().truncatedTo(ChronoUnit.MINUTES) : null,
                null,
                null,
                null);
    }

    /** The first timestamp in the text. */
    public static @Nullable OrgTimestamp parse(@Nullable String text) {
        if (text == null) return null;
        Matcher match = PATTERN.matcher(text);
        if (!match.find()) return null;
        LocalDate date = LocalDate.of(number(match, 1), 1, 1)
                .plusMonths(number(match, 2) - 1L)
                .plusDays(number(match, 3) - 1L);
        String rest = Objects.requireNonNullElse(match.group(4), "");
        Matcher times = TIMES.matcher(rest);
        boolean timed = times.find();
        if (timed) date = date.plusDays(number(times, 1) / 24);
        return new OrgTimestamp(
                match.group().charAt(0) == '<',
                date,
                timed ? clock(times, 1) : null,
                timed && times.group(3) != null ? clock(times, 3) : null,
                interval(REPEATER, rest),
                interval(WARNING, rest));
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }

    private static LocalTime clock(Matcher match, int group) {
        return LocalTime.MIDNIGHT.plusHours(number(match, group)).plusMinutes(number(match, group + 1));
    }

    private static @Nullable Interval interval(Pattern pattern, String text) {
        Matcher match = pattern.matcher(text);
        return match.find()
                ? new Interval(
                        match.group(1),
                        number(match, 2),
                        match.group(3).charAt(0),
                        Objects.requireNonNullElse(match.group(4), ""))
                : null;
    }

    public LocalDateTime start() {
        return date.atTime(time == null ? LocalTime.MIDNIGHT : time);
    }

    /** The same stamp at another moment. A range of times keeps its length. */
    public OrgTimestamp movedTo(LocalDateTime moment) {
        return new OrgTimestamp(
                active,
                moment.toLocalDate(),
                time == null ? null : moment.toLocalTime(),
                until == null ? null : until.plusMinutes(ChronoUnit.MINUTES.between(start(), moment)),
                repeater,
                warning);
    }

    public OrgTimestamp withActive(boolean isActive) {
        return new OrgTimestamp(isActive, date, time, until, repeater, warning);
    }

    public OrgTimestamp withIntervals(@Nullable Interval repeats, @Nullable Interval warns) {
        return new OrgTimestamp(active, date, time, until, repeats, warns);
    }

    @Override
    public String toString() {
        return (active ? "<" : "[") + date + " " + DAYS.get(date.getDayOfWeek().ordinal())
                + (time == null ? "" : " " + time) + (until == null ? "" : "-" + until)
                + (repeater == null ? "" : " " + repeater) + (warning == null ? "" : " " + warning)
                + (active ? ">" : "]");
    }
}
