package stipple.app.desk.calendar;

import static stipple.core.lisp.builtin.ArrayFunctions_Calls.aref;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.time.LocalDate;
import java.util.List;
import stipple.app.desk.calendar.reckoning.Arithmetical;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Gregorian dates as Lisp has them, (MONTH DAY YEAR), and their names. */
@Feature("calendar")
public final class Dates {
    /** The day on which a week starts: 0 for Sunday, 1 for Monday, and so on. */
    @Defvar(value = "0", safe = "integerp")
    public static final String WEEK_START = "calendar-week-start-day";
    /** The order of a date's parts, shown and in the diary: `american', `european' or `iso'. */
    @Defvar("american")
    public static final String STYLE = "calendar-date-style";
    /** The names of the days, from Sunday. */
    @Defvar("[\"Sunday\" \"Monday\" \"Tuesday\" \"Wednesday\" \"Thursday\" \"Friday\" \"Saturday\"]")
    static final String DAY_NAMES = "calendar-day-name-array";
    /** The names of the months. */
    @Defvar("""
            ["January" "February" "March" "April" "May" "June" "July" "August" "September" "October" "November" "December"]""")
    static final String MONTH_NAMES = "calendar-month-name-array";

    static final int LAST_YEAR = 99_999;

    private final Lisp lisp;

    Dates(Lisp lisp) {
        this.lisp = lisp;
    }

    public static LocalDate of(long day) {
        if (Math.abs(day) > 366L * LAST_YEAR) throw LispError.userError("The calendar ends with the year " + LAST_YEAR);
        return LocalDate.ofEpochDay(day - Arithmetical.UNIX_EPOCH);
    }

    public static long dayOf(LocalDate date) {
        return date.toEpochDay() + Arithmetical.UNIX_EPOCH;
    }

    public static int year(long year) {
        if (Math.abs(year) > LAST_YEAR) throw LispError.userError("The calendar ends with the year " + LAST_YEAR);
        return (int) year;
    }

    /** Return the number of DATE, where 1 January of the year 1 is day 1. */
    @Defun
    public static long calendarAbsoluteFromGregorian(Object date) {
        long day =
                Arithmetical.gregorian(year(toLong(car(date))), year(toLong(cadr(date))), year(toLong(nth(2, date))));
        return dayOf(of(day));
    }

    /** Return the date of the day with this NUMBER. */
    @Defun
    public static Object calendarGregorianFromAbsolute(long number) {
        LocalDate date = of(number);
        return list(date.getMonthValue(), date.getDayOfMonth(), date.getYear());
    }

    /** Return the month of DATE. */
    @Defun
    static Object calendarExtractMonth(Object date) {
        return car(date);
    }

    /** Return the day of the month of DATE. */
    @Defun
    static Object calendarExtractDay(Object date) {
        return cadr(date);
    }

    /** Return the year of DATE. */
    @Defun
    static Object calendarExtractYear(Object date) {
        return nth(2, date);
    }

    /** Return t if YEAR has a 29 February. */
    @Defun
    static boolean calendarLeapYearP(long year) {
        return java.time.Year.isLeap(year);
    }

    /** Return how many days MONTH has in YEAR. */
    @Defun
    public static int calendarLastDayOfMonth(long month, long year) {
        return of(calendarAbsoluteFromGregorian(list(month, 1, year))).lengthOfMonth();
    }

    /** Return the day of the week of DATE, with 0 for Sunday. */
    @Defun
    static int calendarDayOfWeek(Object date) {
        return Math.floorMod(calendarAbsoluteFromGregorian(date), 7);
    }

    /** Return which day of its year DATE is. */
    @Defun
    static int calendarDayNumber(Object date) {
        return of(calendarAbsoluteFromGregorian(date)).getDayOfYear();
    }

    /** Return the number of the last WEEKDAY that is not after the day NUMBER. */
    @Defun
    public static long calendarDaynameOnOrBefore(long weekday, long number) {
        return number - Math.floorMod(number - weekday, 7);
    }

    /** Return the number of the Nth WEEKDAY of MONTH in YEAR, from the end if N is negative. Counting starts at DAY, if given. */
    @Defun
    public static long calendarNthNamedAbsday(long n, long weekday, long month, long year, @Opt Object day) {
        long from = calendarAbsoluteFromGregorian(
                list(month, day != NIL ? day : n > 0 ? 1 : calendarLastDayOfMonth(month, year), year));
        return n > 0
                ? calendarDaynameOnOrBefore(weekday, from + 6) + 7 * (n - 1)
                : calendarDaynameOnOrBefore(weekday, from) + 7 * (n + 1);
    }

    /** As `calendar-nth-named-absday' with N, WEEKDAY, MONTH, YEAR and DAY, but return the date. */
    @Defun
    static Object calendarNthNamedDay(long n, long weekday, long month, long year, @Opt Object day) {
        return calendarGregorianFromAbsolute(calendarNthNamedAbsday(n, weekday, month, year, day));
    }

    /** Return t if DATE exists. */
    @Defun
    static boolean calendarDateIsValidP(Object date) {
        return toLong(nth(2, date)) > 0
                && calendarDateEqual(date, calendarGregorianFromAbsolute(calendarAbsoluteFromGregorian(date)));
    }

    /** Return t if the dates ONE and OTHER are the same. */
    @Defun
    static boolean calendarDateEqual(Object one, Object other) {
        return Equality.equal(one, other);
    }

    /** Return t if the date at the head of the list ONE is before that of OTHER. */
    @Defun
    static boolean calendarDateCompare(Object one, Object other) {
        return calendarAbsoluteFromGregorian(car(one)) < calendarAbsoluteFromGregorian(car(other));
    }

    /** Return today's date, or that OFFSET days later. */
    @Defun
    Object calendarCurrentDate(@Opt long offset) {
        return calendarGregorianFromAbsolute(
                offset + calendarAbsoluteFromGregorian(lisp.read(toText(formatTimeString(lisp, "(%-m %-d %Y)")))));
    }

    public long today() {
        return calendarAbsoluteFromGregorian(Dates_Calls.calendarCurrentDate(lisp));
    }

    /** The day of the date, or today for nil. */
    public long dayOrToday(Object date) {
        return date == NIL ? today() : calendarAbsoluteFromGregorian(date);
    }

    public String weekdayName(long day) {
        return toText(aref(lisp, lisp.value(DAY_NAMES), Math.floorMod(day, 7)));
    }

    public String monthName(long month) {
        return toText(aref(lisp, lisp.value(MONTH_NAMES), month - 1));
    }

    public static String cut(String name, int length) {
        return name.substring(0, Math.min(length, name.length()));
    }

    /** Return the name of the weekday of DATE; with SHORT, its start. With ABSOLUTE, DATE is the weekday's number. */
    @Defun
    String calendarDayName(Object date, @Opt Object isShort, boolean absolute) {
        String name = weekdayName(absolute ? toLong(date) : calendarAbsoluteFromGregorian(date));
        return isShort == NIL ? name : cut(name, isSymbol(isShort, "header") ? 2 : 3);
    }

    /** Return the name of MONTH; with BRIEF, its first three letters. */
    @Defun
    String calendarMonthName(long month, @Opt boolean brief) {
        return brief ? cut(monthName(month), 3) : monthName(month);
    }

    /** Return DATE in words, as `calendar-date-style' says; with BRIEF, abbreviated; with NO-WEEKDAY, without the weekday. */
    @Defun
    String calendarDateString(Object date, @Opt boolean brief, boolean noWeekday) {
        String month = Dates_Calls.calendarMonthName(lisp, toLong(car(date)), brief);
        String weekday = noWeekday ? "" : Dates_Calls.calendarDayName(lisp, date, brief) + ", ";
        return switch (lisp.value(STYLE).toString()) {
            case "iso" -> "%d-%02d-%02d".formatted(toLong(nth(2, date)), toLong(car(date)), toLong(cadr(date)));
            case "european" -> weekday + cadr(date) + " " + month + " " + nth(2, date);
            default -> weekday + month + " " + cadr(date) + ", " + nth(2, date);
        };
    }

    public String describe(long day) {
        return Dates_Calls.calendarDateString(lisp, calendarGregorianFromAbsolute(day));
    }

    /** Set `calendar-date-style' to STYLE. */
    @Command("SDate style (american, european or iso): ")
    void calendarSetDateStyle(Symbol style) {
        if (!List.of("american", "european", "iso").contains(style.name()))
            throw LispError.userError("Unknown date style: " + style);
        lisp.set(STYLE, style);
    }

    /** The first day of the week that holds this one. */
    public long weekStart(long day) {
        return calendarDaynameOnOrBefore(lisp.longValue(WEEK_START), day);
    }
}
