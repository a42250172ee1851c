package stipple.app.desk.calendar;

import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calendar.reckoning.Arithmetical;
import stipple.app.desk.calendar.reckoning.Chinese;
import stipple.app.desk.calendar.reckoning.Reckoning;
import stipple.app.desk.calendar.reckoning.Reckoning.Date;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.value.Cons;

/** The forms that define holidays. Each returns those of the three months around `displayed-month', as (DATE NAME). */
@Feature("holidays")
final class HolidayRules {
    private final CalendarView view;
    private final OtherCalendars calendars;
    private final Sky sky;

    HolidayRules(CalendarView view, OtherCalendars calendars, Sky sky) {
        this.view = view;
        this.calendars = calendars;
        this.sky = sky;
    }

    private Object visible(Reckoning system, IntFunction<Long> dayInYear, IntFunction<String> name) {
        List<Object> found = new ArrayList<>();
        for (int year = system.dateOf(view.firstDay()).year() - 1;
                year <= system.dateOf(view.lastDay()).year() + 1;
                year++) {
            long day = year < 1 ? Long.MIN_VALUE : dayInYear.apply(year);
            if (view.shows(day)) found.add(list(Dates.calendarGregorianFromAbsolute(day), name.apply(year)));
        }
        return listOf(found);
    }

    private Object yearly(Reckoning system, int month, int day, String name) {
        return visible(
                system,
                year -> system.dayOf(new Date(month, day, year)),
                year -> name.replace("%d", String.valueOf(year)));
    }

    /** The holiday NAME is on MONTH and DAY. */
    @Defun
    Object holidayFixed(int month, int day, String name) {
        return visible(
                Arithmetical.GREGORIAN, year -> Arithmetical.gregorian(Dates.year(month), day, year), year -> name);
    }

    /** The holiday NAME is in MONTH, on the WEEKDAY that is the Nth, counted from DAY if that is given. */
    @Defun
    Object holidayFloat(int month, int weekday, int n, String name, @Opt Object day) {
        return visible(
                Arithmetical.GREGORIAN,
                year -> Dates.calendarNthNamedAbsday(n, weekday, month, year, day),
                year -> name);
    }

    /** The holiday NAME is so many DAYS after Easter Sunday. */
    @Defun
    Object holidayEasterEtc(int days, String name) {
        return visible(
                Arithmetical.GREGORIAN,
                year -> {
                    int century = year / 100 + 1;
                    int epact = Math.floorMod(14 + 11 * (year % 19) - 3 * century / 4 + (5 + 8 * century) / 25, 30);
                    int adjusted = epact == 0 || (epact == 1 && year % 19 > 10) ? epact + 1 : epact;
                    return Dates.calendarDaynameOnOrBefore(0, Arithmetical.gregorian(4, 19, year) - adjusted + 7)
                            + days;
                },
                year -> name);
    }

    /** The holiday NAME, by default Pascha itself, is so many DAYS after the Orthodox Easter. */
    @Defun
    Object holidayGreekOrthodoxEaster(@Opt int days, @Nullable String name) {
        return visible(
                Arithmetical.JULIAN,
                year -> Dates.calendarDaynameOnOrBefore(
                                0, Arithmetical.JULIAN.dayOf(new Date(4, 19, year)) - (14 + 11 * (year % 19)) % 30 + 7)
                        + days,
                year -> name == null ? "Pascha (Greek Orthodox Easter)" : name);
    }

    /** The holiday NAME is so many DAYS after the first Sunday of Advent. */
    @Defun
    Object holidayAdvent(@Opt int days, @Nullable String name) {
        return visible(
                Arithmetical.GREGORIAN,
                year -> Dates.calendarDaynameOnOrBefore(0, Arithmetical.gregorian(12, 3, year)) + days,
                year -> name == null ? "Advent" : name);
    }

    /** The holiday NAME is on the date that FORM gives for `year', if it gives one. */
    @Defun
    Object holidaySexp(Object form, String name) {
        return visible(
                Arithmetical.GREGORIAN,
                year -> sky.inYear(form, year) instanceof Cons date
                        ? Dates.calendarAbsoluteFromGregorian(date)
                        : Long.MIN_VALUE,
                year -> name);
    }

    /** The holiday NAME is on the Hebrew MONTH and DAY. In NAME, %d is the year. */
    @Defun
    Object holidayHebrew(int month, int day, String name) {
        return yearly(calendars.named("Hebrew"), month, day, name);
    }

    /** The holiday NAME is on the Islamic MONTH and DAY. In NAME, %d is the year. */
    @Defun
    Object holidayIslamic(int month, int day, String name) {
        return yearly(Arithmetical.ISLAMIC, month, day, name);
    }

    /** The holiday NAME is on the Julian MONTH and DAY. */
    @Defun
    Object holidayJulian(int month, int day, String name) {
        return yearly(Arithmetical.JULIAN, month, day, name);
    }

    /** The holiday NAME is on the Bahá’í MONTH and DAY. In NAME, %d is the year. */
    @Defun
    Object holidayBahai(int month, int day, String name) {
        return yearly(calendars.named("Bahá’í"), month, day, name);
    }

    /** The holiday NAME is on the Chinese MONTH and DAY. In NAME, %s is the year's name. */
    @Defun
    Object holidayChinese(int month, int day, String name) {
        Reckoning system = calendars.named("Chinese");
        return visible(
                system,
                year -> system.dayOf(new Date(month, day, year)),
                year -> name.replace("%s", Chinese.sexagesimal(year)));
    }
}
