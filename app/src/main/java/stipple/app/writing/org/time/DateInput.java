package stipple.app.writing.org.time;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.lisp.value.LispError;

/** Understands a date as people type it: "fri", "+2w", "3/15", "sep 4 3pm", "2024-05-01 10:00-11:30". */
record DateInput(LocalDate today, LocalDate usual, boolean preferFuture) {
    private static final Pattern TIME = Pattern.compile(
            "(?<![-\\d+])(\\d\\d?)(?::(\\d\\d)(am|pm)?|(am|pm))(?:(--?|\\+)(\\d\\d?)(?::(\\d\\d))?(am|pm)?)?");
    private static final Pattern RELATIVE = Pattern.compile("(\\+\\+?|--?)(\\d{0,5})([a-z]*)");
    private static final Pattern WEEK = Pattern.compile("(?:(\\d{4})[- ])?w(\\d\\d?)(?:-([1-7])| ([a-z]+))?");
    private static final Pattern ISO = Pattern.compile("(?:(\\d{1,4})-)?(\\d\\d?)-(\\d\\d?)(?: [^\\d\\s]+)?");
    private static final Pattern AMERICAN = Pattern.compile("(\\d\\d?)/(\\d\\d?)(?:/(\\d{1,4}))?");
    private static final Pattern EUROPEAN = Pattern.compile("(\\d\\d?)\\. ?(\\d\\d?)\\.(?: ?(\\d{4}))?");

    OrgTimestamp parse(String input) {
        String rest =
                input.toLowerCase(Locale.ROOT).replaceAll("[<>\\[\\]]", "").strip();
        OrgTimestamp intervals =
                OrgTimestamp.parse("<" + input.replaceAll("[<>\\[\\]]", "").strip() + ">");
        if (intervals != null) rest = rest.replaceAll(" [-.+]{1,2}\\d+[hdwmy]\\S*", "");
        Matcher time = TIME.matcher(rest);
        LocalTime start = null;
        LocalTime until = null;
        try {
            if (time.find()) {
                start = clock(time.group(1), time.group(2), time.group(3) != null ? time.group(3) : time.group(4));
                if (time.group(5) != null) until = clock(time.group(6), time.group(7), time.group(8));
                if (until != null && time.group(5).equals("+")) until = start.plusSeconds(until.toSecondOfDay());
                rest = time.replaceFirst("").strip();
            }
            return new OrgTimestamp(
                    true,
                    date(rest),
                    start,
                    until,
                    intervals == null ? null : intervals.repeater(),
                    intervals == null ? null : intervals.warning());
        } catch (DateTimeException invalid) {
            throw LispError.userError("Not a date: " + input);
        }
    }

    private static LocalTime clock(String hours, @Nullable String minutes, @Nullable String half) {
        int hour = Integer.parseInt(hours);
        return LocalTime.of(
                half == null ? (hour == 24 ? 0 : hour) : hour % 12 + (half.equals("pm") ? 12 : 0), number(minutes, 0));
    }

    private static int number(@Nullable String digits, int otherwise) {
        return digits == null || digits.isEmpty() ? otherwise : Integer.parseInt(digits);
    }

    private LocalDate date(String input) {
        if (input.isEmpty()) return usual;
        if (input.equals(".") || input.equals("today") || input.equals("now")) return today;
        if (input.equals("tomorrow") || input.equals("yesterday"))
            return today.plusDays(input.equals("tomorrow") ? 1 : -1);
        Matcher match = RELATIVE.matcher(input);
        if (match.matches())
            return relative(
                    match.group(1).length() == 2 ? usual : today,
                    input.startsWith("-") ? -1 : 1,
                    number(match.group(2), 1),
                    match.group(3));
        if (match.usePattern(ISO).matches())
            return completed(number(match.group(1), -1), number(match.group(2), 0), number(match.group(3), 0));
        if (match.usePattern(AMERICAN).matches())
            return completed(number(match.group(3), -1), number(match.group(1), 0), number(match.group(2), 0));
        if (match.usePattern(EUROPEAN).matches())
            return completed(number(match.group(3), -1), number(match.group(2), 0), number(match.group(1), 0));
        if (!match.usePattern(WEEK).matches()) return inWords(input);
        int day = match.group(4) == null ? number(match.group(3), 1) : named(DayOfWeek.values(), match.group(4));
        return LocalDate.of(number(match.group(1), usual.getYear()), 1, 4)
                .with(DayOfWeek.of(day))
                .plusWeeks(number(match.group(2), 1) - 1L);
    }

    private static LocalDate relative(LocalDate from, int sign, int count, String unit) {
        if (unit.matches("[dwmy]?"))
            return OrgTimestamp.shift(from.atStartOfDay(), (long) sign * count, (unit + "d").charAt(0))
                    .toLocalDate();
        int ahead = Math.floorMod(
                        sign
                                        * (DayOfWeek.of(named(DayOfWeek.values(), unit))
                                                        .getValue()
                                                - from.getDayOfWeek().getValue())
                                - 1,
                        7)
                + 1;
        return from.plusDays(sign * (ahead + 7L * (count - 1)));
    }

    /** The number, from 1, of the name that starts with these three letters or more; else 0. */
    private static int named(Enum<?>[] names, String word) {
        for (int i = 0; i < names.length; i++)
            if (word.length() >= 3 && names[i].name().startsWith(word.toUpperCase(Locale.ROOT))) return i + 1;
        return 0;
    }

    private LocalDate inWords(String input) {
        int year = -1;
        int month = 0;
        int day = 0;
        int weekday = 0;
        for (String word : input.split("[\\s,]+", -1)) {
            if (word.matches("\\d\\d?") && day == 0 && number(word, 0) <= 31) day = number(word, 0);
            else if (word.matches("\\d{1,4}")) year = number(word, 0);
            else if (named(java.time.Month.values(), word) > 0) month = named(java.time.Month.values(), word);
            else weekday = DayOfWeek.of(named(DayOfWeek.values(), word)).getValue();
        }
        if (day == 0 && month == 0 && weekday > 0)
            return usual.plusDays(Math.floorMod(weekday - usual.getDayOfWeek().getValue(), 7));
        return completed(year, month, day == 0 ? usual.getDayOfMonth() : day);
    }

    private LocalDate completed(int year, int month, int day) {
        if (month > 12 || day > 31 || day < 1) throw new DateTimeException("out of range");
        LocalDate base = preferFuture ? today : usual;
        LocalDate first = LocalDate.of(
                year < 0 ? base.getYear() : year < 100 ? 2000 + year : year,
                month == 0 ? base.getMonthValue() : month,
                1);
        if (preferFuture && year < 0 && first.plusDays(day - 1L).isBefore(today))
            first = first.plusMonths(month == 0 ? 1 : 12);
        return first.plusDays(day - 1L);
    }
}
