package stipple.app.desk.calendar;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.Reports;

/** Which holidays there are, and showing them. */
@Feature("holidays")
@Provides
public final class Holidays {
    /** The holidays that are common in the United States. */
    @Defvar("""
            ((holiday-fixed 1 1 "New Year's Day") (holiday-float 1 1 3 "Martin Luther King Day") (holiday-fixed 2 2 "Groundhog Day")
             (holiday-fixed 2 14 "Valentine's Day") (holiday-float 2 1 3 "President's Day") (holiday-fixed 3 17 "St. Patrick's Day")
             (holiday-fixed 4 1 "April Fools' Day") (holiday-float 5 0 2 "Mother's Day") (holiday-float 5 1 -1 "Memorial Day")
             (holiday-fixed 6 14 "Flag Day") (holiday-float 6 0 3 "Father's Day") (holiday-fixed 7 4 "Independence Day")
             (holiday-float 9 1 1 "Labor Day") (holiday-float 10 1 2 "Columbus Day") (holiday-fixed 10 31 "Halloween")
             (holiday-fixed 11 11 "Veteran's Day") (holiday-float 11 4 4 "Thanksgiving"))""")
    static final String GENERAL = "holiday-general-holidays";
    /** The holidays of your place. */
    @Defvar
    static final String LOCAL = "holiday-local-holidays";
    /** Your own holidays. */
    @Defvar
    static final String OTHER = "holiday-other-holidays";
    /** The Christian holidays. */
    @Defvar("""
            ((holiday-easter-etc -46 "Ash Wednesday") (holiday-easter-etc -2 "Good Friday") (holiday-easter-etc 0 "Easter Sunday")
             (holiday-fixed 12 25 "Christmas"))""")
    static final String CHRISTIAN = "holiday-christian-holidays";
    /** The Jewish holidays. */
    @Defvar("""
            ((holiday-hebrew 1 15 "Passover") (holiday-hebrew 3 6 "Shavuot") (holiday-hebrew 7 1 "Rosh HaShanah %d")
             (holiday-hebrew 7 10 "Yom Kippur") (holiday-hebrew 7 15 "Sukkot") (holiday-hebrew 7 22 "Shemini Atzeret")
             (holiday-hebrew 7 23 "Simchat Torah") (holiday-hebrew 9 25 "Hanukkah"))""")
    static final String HEBREW = "holiday-hebrew-holidays";
    /** The Islamic holidays. */
    @Defvar("((holiday-islamic 1 1 \"Islamic New Year %d\") (holiday-islamic 9 1 \"Ramadan Begins\"))")
    static final String ISLAMIC = "holiday-islamic-holidays";
    /** The Bahá’í holidays. */
    @Defvar("""
            ((holiday-bahai 1 1 "Bahá’í New Year (Naw-Ruz) %d") (holiday-bahai 2 13 "First Day of Ridvan")
             (holiday-bahai 3 2 "Ninth Day of Ridvan") (holiday-bahai 3 5 "Twelfth Day of Ridvan")
             (holiday-fixed 5 23 "Declaration of the Báb") (holiday-fixed 5 29 "Ascension of Bahá’u’lláh")
             (holiday-fixed 7 9 "Martyrdom of the Báb") (holiday-fixed 10 20 "Birth of the Báb") (holiday-fixed 11 12 "Birth of Bahá’u’lláh"))""")
    static final String BAHAI = "holiday-bahai-holidays";
    /** The Chinese holidays. */
    @Defvar("((holiday-chinese 1 1 \"Chinese New Year (%s)\"))")
    static final String ORIENTAL = "holiday-oriental-holidays";
    /** The days on which seasons start. */
    @Defvar("((solar-equinoxes-solstices))")
    static final String SOLAR = "holiday-solar-holidays";
    /** The face of a holiday in the calendar. */
    @Defface("((((background dark)) :background \"chocolate4\") (t :background \"pink\"))")
    static final String FACE = "holiday";

    private static final int MOST_YEARS = 1000;

    private final Lisp lisp;
    private final CalendarView view;
    private final Dates dates;
    private final Reports reports;

    Holidays(Lisp lisp, CalendarView view, Dates dates, Reports reports) {
        this.lisp = lisp;
        this.view = view;
        this.dates = dates;
        this.reports = reports;
    }

    /** All the holidays, as forms such as (holiday-fixed 5 1 "May Day"). At first it joins the holiday-...-holidays options. */
    @Defvar
    Object calendarHolidays() {
        return listOf(Stream.of(GENERAL, LOCAL, OTHER, CHRISTIAN, HEBREW, ISLAMIC, BAHAI, ORIENTAL, SOLAR)
                .flatMap(group -> toList(lisp.value(group)).stream())
                .toList());
    }

    /** Return the holidays of the three months around `displayed-month', in order, as (DATE NAME). */
    @Defun
    List<Object> calendarHolidayList() {
        List<Object> found = new ArrayList<>();
        for (Object form : toList(lisp.value("calendar-holidays"))) found.addAll(0, toList(lisp.eval(form)));
        found.sort(Comparator.comparingLong(holiday -> Dates.calendarAbsoluteFromGregorian(car(holiday))));
        return found;
    }

    /** The names of the holidays between the days, under their days. */
    public Map<Long, List<String>> between(long first, long last) {
        Map<Long, List<String>> found = new TreeMap<>();
        for (long start = first; start <= last; ) {
            lisp.pollQuit();
            try (Restore months = view.around(Dates.dayOf(Dates.of(start).plusMonths(1)))) {
                for (Object holiday : toList(Conversions.toLisp(Holidays_Calls.calendarHolidayList(lisp)))) {
                    long day = Dates.calendarAbsoluteFromGregorian(car(holiday));
                    if (day >= first && day <= last)
                        found.computeIfAbsent(day, unused -> new ArrayList<>()).add(toText(cadr(holiday)));
                }
                start = view.lastDay() + 1;
            }
        }
        return found;
    }

    /** Return the names of the holidays on DATE. */
    @Defun
    List<String> calendarCheckHolidays(Object date) {
        long day = Dates.calendarAbsoluteFromGregorian(date);
        return between(day, day).getOrDefault(day, List.of());
    }

    private void show(long first, long last) {
        List<String> lines = new ArrayList<>();
        between(first, last)
                .forEach((day, names) -> names.forEach(name -> lines.add(dates.describe(day) + ": " + name)));
        reports.show("*Holidays*", String.join("\n", lines));
    }

    /** List the holidays of the years FIRST to LAST: those that FORMS give, or else all. */
    @Command(
            name = {"holiday-list", "list-holidays"},
            value = "nStarting year of holidays (>0): \nnEnding year (inclusive): ")
    void holidayList(int first, @Opt Object last, Object forms) {
        long end = last == NIL ? first : toLong(last);
        if (end - first >= MOST_YEARS) throw LispError.userError("At most " + MOST_YEARS + " years are listed");
        try (Restore chosen = lisp.bind("calendar-holidays", forms == NIL ? lisp.value("calendar-holidays") : forms)) {
            show(
                    Dates.calendarAbsoluteFromGregorian(list(1, 1, first)),
                    Dates.calendarAbsoluteFromGregorian(list(12, 31, end)));
        }
    }

    /** List the holidays of the three months. */
    @Command(keys = CalendarKeys.KEY + "a")
    void calendarListHolidays() {
        show(view.firstDay(), view.lastDay());
    }

    /** List the holidays around today. With ASK, the prefix argument, ask for the month. */
    @Command("P")
    void holidays(@Opt boolean ask) {
        try (Restore months = view.around(ask ? view.readMonth() : dates.today())) {
            Holidays_Calls.calendarListHolidays(lisp);
        }
    }

    /** Say the holidays of the day at point. */
    @Command(keys = CalendarKeys.KEY + "h")
    void calendarCursorHolidays() {
        long day = view.here();
        List<String> names = between(day, day).get(day);
        lisp.message(
                names == null
                        ? "No holidays known for " + dates.describe(day)
                        : dates.describe(day) + ":  " + String.join(";  ", names));
    }

    /** Mark the holidays in the calendar. */
    @Command(keys = CalendarKeys.KEY + "x")
    void calendarMarkHolidays() {
        between(view.firstDay(), view.lastDay()).keySet().forEach(day -> view.mark(day, lisp.intern(FACE)));
    }
}
