package stipple.app.desk.calendar.diary;

import static stipple.app.desk.calendar.CalendarKeys.KEY;
import static stipple.app.desk.calendar.Dates_Calls.calendarCurrentDate;
import static stipple.app.desk.calendar.Dates_Calls.calendarDateString;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calendar.CalendarKeys;
import stipple.app.desk.calendar.CalendarView;
import stipple.app.desk.calendar.Dates;
import stipple.app.desk.calendar.Holidays;
import stipple.app.desk.calendar.diary.DiaryFile.Entry;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;
import stipple.core.text.CharWidth;
import stipple.core.ui.Reports;

/** Showing the diary, and adding to it. */
@Feature("diary-lib")
@Provides
final class Diary {
    /** How many days `diary' shows. */
    @Defvar("1")
    static final String DAYS = "diary-number-of-entries";
    /** The entries that `diary-list-entries' has found, as (DATE TEXT SPECIFIER). */
    @Defvar
    static final String ENTRIES = "diary-entries-list";
    /** Non-nil names a day's holidays above its entries. */
    @Defvar("t")
    static final String HOLIDAYS = "diary-show-holidays-flag";
    /** The face of a day with entries in the calendar. */
    @Defface("((((background dark)) :foreground \"yellow\") (t :foreground \"red\"))")
    static final String FACE = "diary";

    private static final int MOST_DAYS = 4000;

    private final Lisp lisp;
    private final Caret caret;
    private final DiaryFile file;
    private final Dates dates;
    private final CalendarView view;
    private final CalendarKeys keys;
    private final Holidays holidays;
    private final Reports reports;

    Diary(
            Lisp lisp,
            Caret caret,
            DiaryFile file,
            Dates dates,
            CalendarView view,
            CalendarKeys keys,
            Holidays holidays,
            Reports reports) {
        this.lisp = lisp;
        this.caret = caret;
        this.file = file;
        this.dates = dates;
        this.view = view;
        this.keys = keys;
        this.holidays = holidays;
        this.reports = reports;
    }

    /** Return the entries of so many DAYS from DATE on, as (DATE TEXT SPECIFIER). Show them too, unless ONLY-LIST. */
    @Defun
    Object diaryListEntries(Object date, long days, @Opt boolean onlyList) {
        if (days > MOST_DAYS) throw LispError.userError("The diary shows at most " + MOST_DAYS + " days");
        long first = Dates.calendarAbsoluteFromGregorian(date);
        List<Entry> entries = file.entries();
        List<Object> found = new ArrayList<>();
        for (long day = first; day < first + days; day++)
            for (Entry entry : entries) {
                lisp.pollQuit();
                String text = file.textOn(entry, day);
                if (text != null) found.add(list(Dates.calendarGregorianFromAbsolute(day), text, entry.specifier()));
            }
        try (Restore listed = lisp.bind(ENTRIES, listOf(found))) {
            lisp.runHook(DiaryFile.HOOK);
            if (!onlyList) show(first, first + days - 1);
            return lisp.value(ENTRIES);
        }
    }

    /** The texts of the entries between the days, under their days; none if there is no diary. */
    Map<Long, List<String>> between(long first, long last) {
        return byDay(
                file.exists()
                        ? Diary_Calls.diaryListEntries(
                                lisp, Dates.calendarGregorianFromAbsolute(first), last - first + 1, true)
                        : NIL);
    }

    private static Map<Long, List<String>> byDay(Object entries) {
        Map<Long, List<String>> texts = new TreeMap<>();
        for (Object entry : toList(entries))
            texts.computeIfAbsent(Dates.calendarAbsoluteFromGregorian(car(entry)), unused -> new ArrayList<>())
                    .add(toText(cadr(entry)));
        return texts;
    }

    private void show(long first, long last) {
        Map<Long, List<String>> special = lisp.isTrue(HOLIDAYS) ? holidays.between(first, last) : Map.of();
        List<String> days = new ArrayList<>();
        byDay(lisp.value(ENTRIES)).forEach((day, texts) -> {
            String heading =
                    dates.describe(day) + (special.containsKey(day) ? ":  " + String.join("; ", special.get(day)) : "");
            days.add(heading + "\n" + "=".repeat(CharWidth.of(heading)) + "\n" + String.join("\n", texts) + "\n");
        });
        if (days.isEmpty()) lisp.message("No diary entries for " + dates.describe(first));
        else reports.show("*Fancy Diary Entries*", String.join("\n", days));
    }

    /** Put this in `diary-list-entries-hook' to have each day's entries in the order of their times. */
    @Defun
    void diarySortEntries() {
        List<Object> entries = new ArrayList<>(toList(lisp.value(ENTRIES)));
        entries.sort(Comparator.comparingLong(entry ->
                2000 * Dates.calendarAbsoluteFromGregorian(car(entry)) + Appointments.minuteOf(toText(cadr(entry)))));
        lisp.set(ENTRIES, listOf(entries));
    }

    /** Put this in `diary-list-entries-hook' to have #include "FILE" lines read. Return the entries, which include theirs. */
    @Defun
    Object diaryIncludeOtherDiaryFiles() {
        return lisp.value(ENTRIES);
    }

    /** Show the entries of today, or of so many DAYS. */
    @Command("P")
    void diary(@Opt Object days) {
        Diary_Calls.diaryListEntries(
                lisp, calendarCurrentDate(lisp), days == NIL ? lisp.longValue(DAYS) : ThisCommand.numeric(days));
    }

    /** Show the entries of so many DAYS from the one at point. */
    @Command(value = "p", keys = KEY + "d")
    void diaryViewEntries(@Opt Object days) {
        Diary_Calls.diaryListEntries(lisp, Dates.calendarGregorianFromAbsolute(view.here()), ThisCommand.numeric(days));
    }

    /** Show the diary's file. */
    @Command(keys = KEY + "s")
    void diaryShowAllEntries() {
        displayBuffer(lisp, findFileNoselect(lisp, file.name()));
    }

    /** Mark the days that have entries, but for those that start with &. */
    @Command(keys = KEY + "m")
    void diaryMarkEntries() {
        List<Entry> entries = file.entries().stream().filter(Entry::marks).toList();
        for (long day = view.firstDay(); day <= view.lastDay(); day++)
            for (Entry entry : entries) if (file.textOn(entry, day) != null) view.mark(day, lisp.intern(FACE));
    }

    /** Start an entry with TEXT at the end of the diary, or of the file NAME. With UNMARKED, it will not mark its days. */
    @Defun
    void diaryMakeEntry(String text, @Opt boolean unmarked, @Nullable String name) {
        findFileOtherWindow(lisp, name == null ? file.name() : name);
        caret.buffer().widen();
        caret.goTo(caret.pointMax());
        caret.insert((caret.atLineStart() ? "" : "\n") + (unmarked ? "&" : "") + text + " ");
    }

    /** The parts that are not empty, in the order of `calendar-date-style'. */
    private String ordered(Object month, Object day, Object year) {
        List<Object> parts = switch (lisp.value(Dates.STYLE).toString()) {
            case "iso" -> List.of(year, month, day);
            case "european" -> List.of(day, month, year);
            default -> List.of(month, day, year);
        };
        return parts.stream()
                .map(String::valueOf)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String arguments(long day) {
        LocalDate date = Dates.of(day);
        return ordered(date.getMonthValue(), date.getDayOfMonth(), date.getYear());
    }

    /** Add an entry for this day. With UNMARKED, the prefix argument, it will not mark it. */
    @Command(value = "P", keys = KEY + "i d")
    void diaryInsertEntry(@Opt boolean unmarked) {
        Diary_Calls.diaryMakeEntry(
                lisp, calendarDateString(lisp, Dates.calendarGregorianFromAbsolute(view.here()), true, true), unmarked);
    }

    /** Add an entry for this day of every week. UNMARKED is as in `diary-insert-entry'. */
    @Command(value = "P", keys = KEY + "i w")
    void diaryInsertWeeklyEntry(@Opt boolean unmarked) {
        Diary_Calls.diaryMakeEntry(lisp, dates.weekdayName(view.here()), unmarked);
    }

    /** Add an entry for this day of every month. UNMARKED is as in `diary-insert-entry'. */
    @Command(value = "P", keys = KEY + "i m")
    void diaryInsertMonthlyEntry(@Opt boolean unmarked) {
        Diary_Calls.diaryMakeEntry(lisp, ordered("*", Dates.of(view.here()).getDayOfMonth(), ""), unmarked);
    }

    /** Add an entry for this day of every year. UNMARKED is as in `diary-insert-entry'. */
    @Command(value = "P", keys = KEY + "i y")
    void diaryInsertYearlyEntry(@Opt boolean unmarked) {
        LocalDate date = Dates.of(view.here());
        Diary_Calls.diaryMakeEntry(
                lisp, ordered(Dates.cut(dates.monthName(date.getMonthValue()), 3), date.getDayOfMonth(), ""), unmarked);
    }

    /** Add an entry for the anniversaries of this day. UNMARKED is as in `diary-insert-entry'. */
    @Command(value = "P", keys = KEY + "i a")
    void diaryInsertAnniversaryEntry(@Opt boolean unmarked) {
        Diary_Calls.diaryMakeEntry(lisp, "%%(diary-anniversary " + arguments(view.here()) + ")", unmarked);
    }

    /** Add an entry for the days from the marked one to this. UNMARKED is as in `diary-insert-entry'. */
    @Command(value = "P", keys = KEY + "i b")
    void diaryInsertBlockEntry(@Opt boolean unmarked) {
        long here = view.here();
        Diary_Calls.diaryMakeEntry(
                lisp,
                "%%(diary-block " + arguments(Math.min(here, keys.marked())) + " "
                        + arguments(Math.max(here, keys.marked())) + ")",
                unmarked);
    }

    /** Add an entry that comes again every few days from this one. UNMARKED is as in `diary-insert-entry'. */
    @Command(value = "P", keys = KEY + "i c")
    void diaryInsertCyclicEntry(@Opt boolean unmarked) {
        String start = arguments(view.here());
        Diary_Calls.diaryMakeEntry(
                lisp,
                "%%(diary-cyclic " + readNumber(lisp, "Repeat every how many days: ") + " " + start + ")",
                unmarked);
    }
}
