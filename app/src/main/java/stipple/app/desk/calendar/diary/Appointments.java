package stipple.app.desk.calendar.diary;

import static stipple.core.display.ModeLines_Calls.forceModeLineUpdate;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stipple.app.desk.calendar.CalendarKeys;
import stipple.app.desk.calendar.Dates;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Reminders of today's diary entries that start with a time. */
@Feature("appt")
@Provides
final class Appointments {
    /** How many minutes before an appointment the reminders start. */
    @Defvar("12")
    static final String WARNING = "appt-message-warning-time";
    /** How many minutes lie between reminders. */
    @Defvar("3")
    static final String INTERVAL = "appt-display-interval";
    /** Non-nil rings the bell with each reminder. */
    @Defvar("t")
    static final String AUDIBLE = "appt-audible";
    /** A function that shows a reminder, given the minutes left, the time and the text as strings; nil for the echo area. */
    @Defvar
    static final String DISPLAY = "appt-disp-window-function";
    /** What the mode line says about the next appointment. */
    @Defvar
    static final String MODE_STRING = "appt-mode-string";
    /** The timer that checks for appointments, or nil. */
    @Defvar
    static final String TIMER = "appt-timer";

    private static final Pattern TIME = Pattern.compile("(?i)\\s*(\\d{1,2})(?:[:.](\\d\\d))?([ap]m)?\\b");

    /** Today's from `appt-add', and those of the diary that were deleted. */
    private final List<String> added = new ArrayList<>();

    private final Set<String> deleted = new HashSet<>();
    private long day;

    private final Lisp lisp;
    private final Diary diary;
    private final Dates dates;

    Appointments(Lisp lisp, Diary diary, Dates dates) {
        this.lisp = lisp;
        this.diary = diary;
        this.dates = dates;
    }

    /** The minute of the day that the text starts with, or -1. */
    static int minuteOf(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.lookingAt() || (time.group(2) == null && time.group(3) == null)) return -1;
        int hour = Integer.parseInt(time.group(1));
        if (time.group(3) != null) hour = hour % 12 + (time.group(3).equalsIgnoreCase("pm") ? 12 : 0);
        int minute = time.group(2) == null ? 0 : Integer.parseInt(time.group(2));
        return hour > 23 || minute > 59 ? -1 : 60 * hour + minute;
    }

    /** Turn the reminders of appointments on or off; with a positive ARGUMENT on, and with another off. */
    @Command("P")
    void apptActivate(@Opt Object argument) {
        boolean on = argument == NIL ? !lisp.isTrue(TIMER) : ThisCommand.numeric(argument) > 0;
        if (lisp.isTrue(TIMER)) cancelTimer(lisp, lisp.value(TIMER));
        lisp.set(MODE_STRING, NIL);
        lisp.set(TIMER, on ? runAtTime(lisp, T, 60, lisp.intern("appt-check")) : NIL);
        if (on) {
            TimeClock.showInModeLine(lisp, MODE_STRING);
            Appointments_Calls.apptCheck(lisp, true);
        } else lisp.message("Appointment reminders disabled");
    }

    private List<String> today() {
        if (day != dates.today()) {
            added.clear();
            deleted.clear();
        }
        day = dates.today();
        Stream<String> written = diary.between(day, day).getOrDefault(day, List.of()).stream()
                .flatMap(String::lines)
                .map(String::strip);
        return Stream.concat(written, added.stream())
                .filter(text -> minuteOf(text) >= 0 && !deleted.contains(text))
                .sorted(Comparator.comparingInt(Appointments::minuteOf))
                .toList();
    }

    /** Remind of the appointments that are near, if a reminder is due in this minute or if FORCED. */
    @Command("P")
    void apptCheck(@Opt boolean forced) {
        String now = toText(formatTimeString(lisp, "%H:%M"));
        lisp.set(MODE_STRING, NIL);
        for (String text : today()) {
            int left = minuteOf(text) - minuteOf(now);
            if (left < 0 || left > lisp.longValue(WARNING)) continue;
            if (!lisp.isTrue(MODE_STRING))
                lisp.set(MODE_STRING, left == 0 ? " App't now" : " App't in " + left + " min.");
            if (!forced && left % Math.max(1, lisp.longValue(INTERVAL)) != 0) continue;
            if (lisp.isTrue(DISPLAY)) lisp.funcall(lisp.value(DISPLAY), String.valueOf(left), now, text);
            else lisp.message("Appointment " + (left == 0 ? "now" : "in " + left + " min") + ": " + text);
            if (lisp.isTrue(AUDIBLE) && !lisp.host().batch()) ding(lisp, true);
        }
        forceModeLineUpdate(lisp, true);
    }

    /** Add an appointment for today at TIME, about TEXT, and turn the reminders on. */
    @Command(value = "sTime (hh:mm[am/pm]): \nsMessage: ", keys = CalendarKeys.KEY + "A a")
    void apptAdd(String time, String text) {
        if (minuteOf(time) < 0) throw LispError.userError("Unacceptable time-string");
        today();
        added.add(time + " " + text);
        if (!lisp.isTrue(TIMER)) Appointments_Calls.apptActivate(lisp, 1);
    }

    /** Ask about each of today's appointments whether to drop its reminders. */
    @Command(keys = CalendarKeys.KEY + "A d")
    void apptDelete() {
        for (String text : today()) if (yOrNP(lisp, "Delete \"" + text + "\" from list? ")) deleted.add(text);
        Appointments_Calls.apptCheck(lisp);
    }
}
