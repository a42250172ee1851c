package stipple.app.desk.calendar;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stipple.app.desk.calendar.reckoning.Arithmetical;
import stipple.app.desk.calendar.reckoning.Bahai;
import stipple.app.desk.calendar.reckoning.Chinese;
import stipple.app.desk.calendar.reckoning.French;
import stipple.app.desk.calendar.reckoning.Hebrew;
import stipple.app.desk.calendar.reckoning.Mayan;
import stipple.app.desk.calendar.reckoning.Reckoning;
import stipple.app.desk.calendar.reckoning.Reckoning.Date;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.ui.Reports;

/** Dates in the other calendars. cal-systems.el gives each of them its own names for these functions. */
@Feature("calendar")
final class OtherCalendars {
    private static final long JULIAN_DAY = 1_721_425;

    private final Map<String, Reckoning> systems = new LinkedHashMap<>(Map.of(
            "Julian",
            Arithmetical.JULIAN,
            "Hebrew",
            new Hebrew(),
            "Persian",
            Arithmetical.PERSIAN,
            "Islamic",
            Arithmetical.ISLAMIC,
            "Bahá’í",
            new Bahai(),
            "Chinese",
            new Chinese(),
            "Coptic",
            Arithmetical.COPTIC,
            "Ethiopic",
            Arithmetical.ETHIOPIC,
            "French",
            new French()));

    private final Lisp lisp;
    private final CalendarView view;
    private final Dates dates;
    private final Reports reports;

    OtherCalendars(Lisp lisp, CalendarView view, Dates dates, Reports reports) {
        this.lisp = lisp;
        this.view = view;
        this.dates = dates;
        this.reports = reports;
    }

    Reckoning named(String name) {
        Reckoning system = systems.get(name);
        if (system == null) throw LispError.error("Unknown calendar: " + name);
        return system;
    }

    /** Return DATE, or today, in the words of the calendar NAME. */
    @Defun("calendar--date-string")
    String describe(String name, Object date) {
        long day = dates.dayOrToday(date);
        LocalDate known = Dates.of(day);
        int left = known.lengthOfYear() - known.getDayOfYear();
        return switch (name) {
            case "Day of year" ->
                "Day %d of %d; %d day%s remaining in the year"
                        .formatted(known.getDayOfYear(), known.getYear(), left, left == 1 ? "" : "s");
            case "ISO" ->
                "Day %d of week %d of %d"
                        .formatted(
                                known.getDayOfWeek().getValue(),
                                known.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
                                known.get(IsoFields.WEEK_BASED_YEAR));
            case "Astronomical" -> String.valueOf(day + JULIAN_DAY);
            case "Mayan" -> Mayan.describe(day);
            default -> named(name).describe(day);
        };
    }

    /** Say the day at point in the calendar NAME. */
    @Defun("calendar--print")
    void print(String name) {
        String text = describe(name, Dates.calendarGregorianFromAbsolute(view.here()));
        lisp.message(text.isEmpty() ? "That day is before the " + name + " calendar" : name + " date: " + text);
    }

    /** Show the day at point in every other calendar. */
    @Command
    void calendarPrintOtherDates() {
        StringBuilder text = new StringBuilder(dates.describe(view.here()) + "\n\n");
        for (String name : Stream.concat(
                        Stream.of("Day of year", "ISO", "Astronomical", "Mayan"),
                        systems.keySet().stream().sorted())
                .toList()) {
            String said = describe(name, Dates.calendarGregorianFromAbsolute(view.here()));
            if (!said.isEmpty()) text.append("%-13s %s\n".formatted(name + ":", said));
        }
        reports.show("*Other Calendars*", text.toString());
    }

    /** Return the number of DATE, which is (MONTH DAY YEAR) of the calendar NAME. */
    @Defun("calendar--to-absolute")
    long dayOf(String name, Object date) {
        if (name.equals("ISO"))
            return Dates.calendarDaynameOnOrBefore(1, Dates.calendarAbsoluteFromGregorian(list(1, 4, nth(2, date))))
                    + 7 * (toLong(car(date)) - 1)
                    + Math.floorMod(toLong(cadr(date)) - 1, 7);
        if (!name.equals("Chinese"))
            return named(name).dayOf(new Date(toInt(car(date)), toInt(cadr(date)), Dates.year(toLong(nth(2, date)))));
        double month = toDouble(nth(2, date));
        int year = Dates.year(60 * (toLong(car(date)) - 1) + toLong(cadr(date)));
        return named(name)
                .dayOf(new Date((int) month + (month % 1 == 0 ? 0 : Chinese.LEAP), toInt(nth(3, date)), year));
    }

    /** Return the day with this NUMBER as a date of the calendar NAME. */
    @Defun("calendar--from-absolute")
    Object dateOf(String name, long number) {
        LocalDate known = Dates.of(number);
        if (name.equals("ISO"))
            return list(
                    known.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
                    Math.floorMod(number, 7),
                    known.get(IsoFields.WEEK_BASED_YEAR));
        Date date = named(name).dateOf(number);
        if (!name.equals("Chinese"))
            return date.year() < 1 ? list(0, 0, 0) : list(date.month(), date.day(), date.year());
        Object month = date.month() > Chinese.LEAP
                ? (Object) (date.month() - Chinese.LEAP + 0.5)
                : (Object) (long) date.month();
        return list((date.year() - 1) / 60 + 1, (date.year() - 1) % 60 + 1, month, date.day());
    }

    /** Move to DATE of the calendar NAME, asking for it if it is nil. */
    @Defun("calendar--goto")
    void goTo(String name, Object date) {
        view.goTo(date == NIL ? ask(name) : dayOf(name, date));
        print(name);
    }

    private long ask(String name) {
        Reckoning system = named(name);
        int year = Dates.year(toLong(
                readNumber(lisp, name + " year: ", system.dateOf(dates.today()).year())));
        List<String> names = system.monthsOf(year).stream()
                .map(month -> system.monthName(month, year))
                .toList();
        int index = names.indexOf(
                toText(completingRead(lisp, name + " month: ", listOf(names), NIL, T, NIL, NIL, names.get(0))));
        Date date = new Date(
                system.monthsOf(year).get(Math.max(0, index)),
                Dates.year(toLong(readNumber(lisp, name + " day: ", 1))),
                year);
        if (!system.dateOf(system.dayOf(date)).equals(date))
            throw LispError.userError("That month has no day " + date.day());
        return system.dayOf(date);
    }

    /** Move to the day with the Mayan long COUNT, such as 13.0.0.0.0. */
    @Command("sMayan long count (baktun.katun.tun.uinal.kin): ")
    void calendarMayanGotoLongCountDate(Object count) {
        String text = count instanceof Cons
                ? toList(count).stream().map(String::valueOf).collect(Collectors.joining("."))
                : toText(count);
        if (!text.matches("\\d{1,3}(\\.\\d{1,2}){4}"))
            throw LispError.userError("A long count is five numbers with dots between");
        view.goTo(Mayan.dayOf(text));
        print("Mayan");
    }
}
