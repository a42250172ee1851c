package stipple.app.desk.calendar;

import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.currentTimeZone;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import stipple.app.desk.calendar.reckoning.Arithmetical;
import stipple.app.desk.calendar.reckoning.Moon;
import stipple.app.desk.calendar.reckoning.Sun;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.Reports;

/** Sunrise, sunset, the seasons and the moon's phases, in local time. */
@Feature("solar")
@Provides(also = {"lunar", "cal-dst"})
public final class Sky {
    /** Your latitude in degrees, positive in the north. */
    @Defvar
    static final String LATITUDE = "calendar-latitude";
    /** Your longitude in degrees, positive in the east. */
    @Defvar
    static final String LONGITUDE = "calendar-longitude";
    /** The name of your place, or nil to show its latitude and longitude. */
    @Defvar
    static final String PLACE = "calendar-location-name";
    /** By how many minutes standard time is ahead of Greenwich; nil for the system's zone, with its summer time. */
    @Defvar
    static final String ZONE = "calendar-time-zone";
    /** The name of standard time in `calendar-time-zone'. */
    @Defvar
    static final String STANDARD = "calendar-standard-time-zone-name";
    /** The name of summer time in `calendar-time-zone'. */
    @Defvar
    static final String SUMMER = "calendar-daylight-time-zone-name";
    /** By how many minutes summer time is ahead of `calendar-time-zone'. */
    @Defvar("60")
    static final String SUMMER_OFFSET = "calendar-daylight-time-offset";
    /** A form that gives the date on which summer time starts in `year', or nil for none. */
    @Defvar
    static final String STARTS = "calendar-daylight-savings-starts";
    /** A form that gives the date on which summer time ends in `year'. */
    @Defvar
    static final String ENDS = "calendar-daylight-savings-ends";

    private static final List<String> PHASES =
            List.of("New Moon", "First Quarter Moon", "Full Moon", "Last Quarter Moon");
    private static final List<String> SEASONS =
            List.of("Vernal Equinox", "Summer Solstice", "Autumnal Equinox", "Winter Solstice");

    private record Local(long day, String time) {}

    private final Lisp lisp;
    private final CalendarView view;
    private final Dates dates;
    private final Reports reports;

    Sky(Lisp lisp, CalendarView view, Dates dates, Reports reports) {
        this.lisp = lisp;
        this.view = view;
        this.dates = dates;
        this.reports = reports;
    }

    private Local local(double moment) {
        Object zone = lisp.isTrue(ZONE)
                ? givenZone((long) moment)
                : currentTimeZone(lisp, (long) ((moment - Arithmetical.UNIX_EPOCH) * 86_400));
        long minutes = Math.round(moment * 1440) + toLong(car(zone)) / 60;
        int ofDay = Math.floorMod(minutes, 1440);
        return new Local(
                Math.floorDiv(minutes, 1440),
                "%d:%02d%s%s"
                        .formatted(
                                (ofDay / 60 + 11) % 12 + 1,
                                ofDay % 60,
                                ofDay < 720 ? "am" : "pm",
                                cadr(zone) == NIL ? "" : " (" + cadr(zone) + ")"));
    }

    private Object givenZone(long day) {
        boolean isSummer = false;
        if (lisp.isTrue(STARTS) && lisp.isTrue(ENDS)) {
            long start = Dates.calendarAbsoluteFromGregorian(
                    inYear(lisp.value(STARTS), Dates.of(day).getYear()));
            long end = Dates.calendarAbsoluteFromGregorian(
                    inYear(lisp.value(ENDS), Dates.of(day).getYear()));
            isSummer = start < end ? day >= start && day < end : day >= start || day < end;
        }
        return list(
                60 * (lisp.longValue(ZONE) + (isSummer ? lisp.longValue(SUMMER_OFFSET) : 0)),
                lisp.value(isSummer ? SUMMER : STANDARD));
    }

    /** The value of the form while `year' is bound. */
    Object inYear(Object form, int year) {
        try (Restore bound = lisp.bind("year", year)) {
            return lisp.eval(form);
        }
    }

    private double degrees(String variable, String prompt, int most) {
        if (!lisp.isTrue(variable)) lisp.set(variable, readNumber(lisp, prompt));
        if (!(Math.abs(toDouble(lisp.value(variable))) <= most))
            throw LispError.userError(variable + " must be between -" + most + " and " + most);
        return toDouble(lisp.value(variable));
    }

    /** Return when the sun rises and sets on DATE; with NO-PLACE, without saying where. */
    @Defun
    public String solarSunriseSunsetString(Object date, @Opt boolean noPlace) {
        long day = Dates.calendarAbsoluteFromGregorian(date);
        double east = degrees(LONGITUDE, "Enter longitude (decimal fraction; + east, - west): ", 180);
        double north = degrees(LATITUDE, "Enter latitude (decimal fraction; + north, - south): ", 90);
        double rise = Sun.crossing(day, north, east, -1);
        double set = Sun.crossing(day, north, east, 1);
        long light = Double.isNaN(set - rise)
                ? (Sun.longitude((double) day) < 180) == (north > 0) ? 1440 : 0
                : Math.round((set - rise) * 1440);
        String place = lisp.isTrue(PLACE)
                ? lisp.textValue(PLACE)
                : "%.1f%s, %.1f%s"
                        .formatted(Math.abs(north), north < 0 ? "S" : "N", Math.abs(east), east < 0 ? "W" : "E");
        return "%s, %s%s (%d:%02d hrs daylight)"
                .formatted(
                        Double.isNaN(rise) ? "No sunrise" : "Sunrise " + local(rise).time,
                        Double.isNaN(set) ? "no sunset" : "sunset " + local(set).time,
                        noPlace ? "" : " at " + place,
                        light / 60,
                        light % 60);
    }

    private void sayDaylight(long day) {
        lisp.message(dates.describe(day) + ": "
                + Sky_Calls.solarSunriseSunsetString(lisp, Dates.calendarGregorianFromAbsolute(day)));
    }

    /** Say when the sun rises and sets on the day at point. */
    @Command(keys = CalendarKeys.KEY + "S")
    void calendarSunriseSunset() {
        sayDaylight(view.here());
    }

    /** Say when the sun rises and sets today. With ASK, the prefix argument, ask for the date. */
    @Command("P")
    void sunriseSunset(@Opt boolean ask) {
        sayDaylight(dates.dayOrToday(ask ? CalendarKeys_Calls.calendarReadDate(lisp) : NIL));
    }

    /** The phases between the days, each under its day. */
    public Map<Long, String> phases(long first, long last) {
        Map<Long, String> found = new TreeMap<>();
        for (long month = Moon.countNear(first) - 1; month <= Moon.countNear(last) + 1; month++)
            for (int quarter = 0; quarter < 4; quarter++) {
                Local when = local(Moon.phase(month, quarter));
                if (when.day >= first && when.day <= last) found.put(when.day, PHASES.get(quarter) + " " + when.time);
            }
        return found;
    }

    /** List the phases of the moon in the three months. */
    @Command(keys = CalendarKeys.KEY + "M")
    void calendarLunarPhases() {
        reports.show(
                "*Phases of Moon*",
                phases(view.firstDay(), view.lastDay()).entrySet().stream()
                        .map(phase -> dates.describe(phase.getKey()) + ": " + phase.getValue())
                        .collect(Collectors.joining("\n")));
    }

    /** List the phases of the moon around today. With ASK, the prefix argument, ask for the month. */
    @Command("P")
    void lunarPhases(@Opt boolean ask) {
        try (Restore months = view.around(ask ? view.readMonth() : dates.today())) {
            Sky_Calls.calendarLunarPhases(lisp);
        }
    }

    /** Return the equinox or solstice of the three months, as a list of holidays. */
    @Defun
    Object solarEquinoxesSolstices() {
        int season = (Dates.of(view.firstDay()).getMonthValue() + 2) / 3 - 1;
        Local when = local(Sun.reaching(90 * season, (double) Arithmetical.gregorian(
                3 * season + 3, 21, Dates.of(view.firstDay()).getYear())));
        boolean south = lisp.isTrue(LATITUDE) && toDouble(lisp.value(LATITUDE)) < 0;
        return list(list(
                Dates.calendarGregorianFromAbsolute(when.day),
                SEASONS.get((season + (south ? 2 : 0)) % 4) + " " + when.time));
    }
}
