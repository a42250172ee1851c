package stipple.app.desk.calendar.diary;

import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.formatPrompt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;

/** A log of when work starts and stops, in the timelog format that Emacs and Ledger read. */
@Feature("timeclock")
@Provides
final class TimeClock {
    /** The file of the time clock, or nil for timelog beside the init file. */
    @Defvar
    static final String FILE = "timeclock-file";
    /** How many seconds a day's work should take. */
    @Defvar("28800")
    static final String WORKDAY = "timeclock-workday";
    /** Non-nil carries the hours that earlier days were over or short into today. */
    @Defvar("t")
    static final String RELATIVE = "timeclock-relative";
    /** What `timeclock-mode-line-display' shows. */
    @Defvar
    static final String MODE_STRING = "timeclock-mode-string";

    private static final Pattern LINE = Pattern.compile("([ioO]) (\\d{4}/\\d\\d/\\d\\d \\d\\d:\\d\\d:\\d\\d) ?(.*)");
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuu/MM/dd HH:mm:ss");

    private record Event(boolean in, LocalDateTime time, String note) {}

    private Object timer = NIL;

    private final Lisp lisp;
    private final FileSystems files;

    TimeClock(Lisp lisp, FileSystems files) {
        this.lisp = lisp;
        this.files = files;
    }

    static void showInModeLine(Lisp lisp, String variable) {
        Object shown = lisp.isTrue("global-mode-string") ? lisp.value("global-mode-string") : list("");
        if (memq(lisp.intern(variable), shown) == NIL)
            lisp.set("global-mode-string", listOf(toList(shown), list(lisp.intern(variable))));
    }

    private String file() {
        return toText(
                lisp.isTrue(FILE)
                        ? expandFileName(lisp, lisp.textValue(FILE))
                        : expandFileName(lisp, "timelog", lisp.textValue("user-emacs-directory")));
    }

    private LocalDateTime now() {
        return LocalDateTime.parse(toText(formatTimeString(lisp, "%Y/%m/%d %H:%M:%S")), STAMP);
    }

    private List<Event> events() {
        List<Event> events = new ArrayList<>();
        String file = file();
        if (!files.exists(file)) return events;
        try {
            for (String line :
                    new String(files.read(file), StandardCharsets.UTF_8).lines().toList()) {
                Matcher event = LINE.matcher(line);
                if (event.matches())
                    events.add(new Event(
                            event.group(1).equals("i"), LocalDateTime.parse(event.group(2), STAMP), event.group(3)));
            }
        } catch (IOException | DateTimeParseException unreadable) {
            throw LispError.userError("Cannot read " + file + ": " + unreadable.getMessage());
        }
        return events;
    }

    private static boolean isIn(List<Event> events) {
        return !events.isEmpty() && events.get(events.size() - 1).in;
    }

    private void log(boolean in, String code, @Nullable String note) {
        if (isIn(events()) == in)
            throw LispError.userError(in ? "You’ve already clocked in!" : "You’ve already clocked out!");
        makeDirectory(lisp, Objects.requireNonNull(FileNames.fileNameDirectory(file())), true);
        String line =
                (code + " " + STAMP.format(now()) + " " + (note == null ? "" : note.replaceAll("\\R", " "))).strip();
        try (Restore coding = lisp.bind("coding-system-for-write", lisp.intern("utf-8-unix"))) {
            writeRegion(lisp, LispString.of(line + "\n"), NIL, file(), T, lisp.intern("quiet"));
        }
        TimeClock_Calls.timeclockUpdateModeLine(lisp);
    }

    /** Start work on PROJECT. */
    @Command(reader = "readProject")
    void timeclockIn(@Opt Object unusedHours, @Nullable String project) {
        log(true, "i", project);
    }

    List<Object> readProject() {
        List<String> known =
                events().stream().filter(Event::in).map(Event::note).toList();
        Object last = known.isEmpty() ? NIL : LispString.of(known.get(known.size() - 1));
        return List.of(
                lisp.value("current-prefix-arg"),
                completingRead(
                        lisp,
                        formatPrompt(lisp, "Clock into which project", last),
                        listOf(known),
                        NIL,
                        NIL,
                        NIL,
                        NIL,
                        last));
    }

    /** Stop work, for REASON. With FOR-GOOD, the prefix argument, the log says that the project is done. */
    @Command("P\nsReason for clocking out: ")
    void timeclockOut(@Opt boolean forGood, @Nullable String reason) {
        log(false, forGood ? "O" : "o", reason);
    }

    /** Stop work, FOR-GOOD as in `timeclock-out', and start on PROJECT. */
    @Command(reader = "readProject")
    void timeclockChange(@Opt boolean forGood, @Nullable String project) {
        TimeClock_Calls.timeclockOut(lisp, forGood);
        TimeClock_Calls.timeclockIn(lisp, NIL, project);
    }

    /** Return how many seconds of work are left today; with TODAY-ONLY, whatever earlier days were. */
    @Defun
    long timeclockWorkdayRemaining(@Opt boolean todayOnly) {
        List<Event> events = events();
        LocalDateTime now = now();
        Set<Object> days = new HashSet<>(Set.of(now.toLocalDate()));
        long worked = 0;
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            if (!event.in
                    || ((todayOnly || !lisp.isTrue(RELATIVE))
                            && !event.time.toLocalDate().equals(now.toLocalDate()))) continue;
            days.add(event.time.toLocalDate());
            worked += Duration.between(event.time, i + 1 < events.size() ? events.get(i + 1).time : now)
                    .toSeconds();
        }
        return days.size() * lisp.longValue(WORKDAY) - worked;
    }

    private String said(String text) {
        if (!lisp.host().batch() && String.valueOf(lisp.value("this-command")).endsWith("-string")) lisp.message(text);
        return text;
    }

    private String remaining(boolean seconds, boolean todayOnly) {
        long left = TimeClock_Calls.timeclockWorkdayRemaining(lisp, todayOnly);
        long size = Math.abs(left);
        return "%s%d:%02d%s"
                .formatted(
                        left < 0 ? "+" : "", size / 3600, size / 60 % 60, seconds ? ":%02d".formatted(size % 60) : "");
    }

    /** Say and return the work that is left, with SECONDS or not; + is overtime. TODAY-ONLY is as in `timeclock-workday-remaining'. */
    @Command
    String timeclockWorkdayRemainingString(@Opt boolean seconds, boolean todayOnly) {
        return said(remaining(seconds, todayOnly));
    }

    /** Say and return when today's work will be done, with SECONDS or not. TODAY-ONLY is as in `timeclock-workday-remaining'. */
    @Command(name = {"timeclock-when-to-leave-string", "timeclock-when-to-leave"})
    String timeclockWhenToLeaveString(@Opt boolean seconds, boolean todayOnly) {
        String time = now().plusSeconds(TimeClock_Calls.timeclockWorkdayRemaining(lisp, todayOnly))
                .format(DateTimeFormatter.ofPattern(seconds ? "h:mm:ss a" : "h:mm a", Locale.US));
        lisp.message(time);
        return time;
    }

    /** Say whether you are clocked in, and how much work is left. */
    @Command
    String timeclockStatusString() {
        List<Event> events = events();
        return said("Currently " + (isIn(events) ? "IN (" + events.get(events.size() - 1).note + ")" : "OUT") + ", "
                + remaining(false, false) + " remaining");
    }

    /** Visit the time clock's file. */
    @Command
    void timeclockVisitTimelog() {
        findFileOtherWindow(lisp, file());
    }

    /** Show the work that is left in the mode line: in square brackets while you are clocked in. */
    @MinorMode(global = true, name = "timeclock-mode-line-display")
    void modeLineDisplay(boolean on) {
        if (timer != NIL) cancelTimer(lisp, timer);
        timer = on ? runAtTime(lisp, T, 60, lisp.intern("timeclock-update-mode-line")) : NIL;
        showInModeLine(lisp, MODE_STRING);
        TimeClock_Calls.timeclockUpdateModeLine(lisp);
    }

    /** Bring the time clock's part of the mode line up to date. */
    @Command
    void timeclockUpdateModeLine() {
        lisp.set(
                MODE_STRING,
                timer == NIL ? NIL : (isIn(events()) ? " [%s]" : " <%s>").formatted(remaining(false, false)));
    }
}
