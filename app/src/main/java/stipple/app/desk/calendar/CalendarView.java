package stipple.app.desk.calendar;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import stipple.app.desk.calendar.reckoning.Reckoning;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The buffer that shows three months, and the place of each day in it. */
@Feature("calendar")
@Provides(also = {"cal-move", "cal-menu"})
public final class CalendarView {
    /** The month in the middle of the calendar, and of the three for which holidays are being found. */
    @Defvar
    static final String MONTH = "displayed-month";
    /** The year of `displayed-month'. */
    @Defvar
    static final String YEAR = "displayed-year";
    /** The name of the calendar's buffer. */
    @Defvar("\"*Calendar*\"")
    public static final String BUFFER = "calendar-buffer";
    /** Functions run after the calendar has been drawn, to mark days in it. */
    @Defvar
    static final String DRAWN_HOOK = "calendar-today-visible-hook";
    /** Functions run in place of `calendar-today-visible-hook' when today is not shown. */
    @Defvar
    static final String DRAWN_ELSEWHERE_HOOK = "calendar-today-invisible-hook";
    /** Functions run after each move to another day. */
    @Defvar
    static final String MOVE_HOOK = "calendar-move-hook";
    /** Non-nil marks the holidays whenever the calendar is drawn. */
    @Defvar
    static final String MARK_HOLIDAYS = "calendar-mark-holidays-flag";
    /** Non-nil marks the days with diary entries whenever the calendar is drawn. */
    @Defvar
    static final String MARK_DIARY = "calendar-mark-diary-entries-flag";
    /** The functions that mark days, as (OPTION . FUNCTION). */
    @Defvar(
            "((calendar-mark-holidays-flag . calendar-mark-holidays) (calendar-mark-diary-entries-flag . diary-mark-entries))")
    static final String MARKERS = "calendar--markers";
    /** The face of today in the calendar. */
    @Defface("((t :underline t :weight bold))")
    static final String TODAY = "calendar-today";
    /** The face of the months' names in the calendar. */
    @Defface("((t :inherit font-lock-function-name-face))")
    static final String HEADER = "calendar-month-header";
    /** The face of the weekdays' names in the calendar. */
    @Defface("((t :inherit font-lock-constant-face))")
    static final String WEEKDAYS = "calendar-weekday-header";

    private static final int MARGIN = 5;
    private static final int SEGMENT = 25;
    private static final int ROWS = 8;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Dates dates;

    CalendarView(Lisp lisp, Buffers buffers, Caret caret, Dates dates) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.dates = dates;
    }

    /** Show three months around today. With ASK, the prefix argument, ask for the month. */
    @Command("P")
    void calendar(@Opt boolean ask) {
        long day = ask ? readMonth() : dates.today();
        Buffer buffer = buffers.getOrCreate(lisp.textValue(BUFFER));
        popToBuffer(
                lisp,
                buffer,
                lisp.read("((display-buffer-reuse-window display-buffer-below-selected) (window-height . " + (ROWS + 1)
                        + "))"));
        buffers.setCurrent(buffer);
        CalendarView_Calls.calendarMode(lisp);
        draw(Dates.of(day));
        goTo(day);
    }

    /** Asks for a year and a month, and returns that month's first day. */
    long readMonth() {
        Object year = readNumber(lisp, "Year (>0): ", Dates.of(dates.today()).getYear());
        List<String> names =
                Reckoning.upTo(12).stream().map(month -> dates.monthName(month)).toList();
        try (Restore anyCase = lisp.bind("completion-ignore-case", T)) {
            String name = toText(completingRead(lisp, "Month name: ", listOf(names), NIL, T));
            return Dates.calendarAbsoluteFromGregorian(list(1 + Math.max(0, names.indexOf(name)), 1, year));
        }
    }

    /**
     * Move among days with the usual keys or the mouse; < and > scroll, and . goes to today. h, a and x show holidays, d
     * and i the diary, S and M the sun and the moon. p and g use other calendars.
     */
    @MajorMode(
            value = "Calendar",
            parent = "special-mode",
            menu = CalendarKeys.MENU,
            map = {
                "q = calendar-exit",
                "SPC = scroll-other-window",
                "DEL = scroll-other-window-down",
                "g d = calendar-goto-date",
                "g D = calendar-goto-day-of-year",
                "p o = calendar-print-other-dates",
                "p d = calendar-print-day-of-year",
                "p c = calendar-iso-print-date",
                "g c = calendar-iso-goto-date",
                "g w = calendar-iso-goto-week",
                "p a = calendar-astro-print-day-number",
                "g a = calendar-astro-goto-day-number",
                "p j = calendar-julian-print-date",
                "g j = calendar-julian-goto-date",
                "p h = calendar-hebrew-print-date",
                "g h = calendar-hebrew-goto-date",
                "p i = calendar-islamic-print-date",
                "g i = calendar-islamic-goto-date",
                "p f = calendar-french-print-date",
                "g f = calendar-french-goto-date",
                "p b = calendar-bahai-print-date",
                "g b = calendar-bahai-goto-date",
                "p C = calendar-chinese-print-date",
                "g C = calendar-chinese-goto-date",
                "p k = calendar-coptic-print-date",
                "g k = calendar-coptic-goto-date",
                "p e = calendar-ethiopic-print-date",
                "g e = calendar-ethiopic-goto-date",
                "p p = calendar-persian-print-date",
                "g p = calendar-persian-goto-date",
                "p m = calendar-mayan-print-date",
                "g m l = calendar-mayan-goto-long-count-date"
            })
    void calendarMode() {
        lisp.setLocal("truncate-lines", T);
    }

    /** Put the calendar away. */
    @Command
    void calendarExit(@Opt boolean kill) {
        quitWindow(lisp, kill);
    }

    /** The first day of the middle month. */
    LocalDate middle() {
        if (!lisp.isTrue(MONTH) || !lisp.isTrue(YEAR))
            throw LispError.userError("Not in the calendar; M-x calendar shows it");
        return Dates.of(Dates.calendarAbsoluteFromGregorian(list(lisp.value(MONTH), 1, lisp.value(YEAR))));
    }

    public long firstDay() {
        return Dates.dayOf(middle().minusMonths(1));
    }

    public long lastDay() {
        return Dates.dayOf(middle().plusMonths(2)) - 1;
    }

    boolean shows(long day) {
        return day >= firstDay() && day <= lastDay();
    }

    /** Until the result is closed, the three months are those around the day. */
    Restore around(long day) {
        Restore month = lisp.bind(MONTH, Dates.of(day).getMonthValue());
        Restore year = lisp.bind(YEAR, Dates.of(day).getYear());
        return () -> {
            year.close();
            month.close();
        };
    }

    private Buffer buffer() {
        if (!isSymbol(lisp.value("major-mode"), "calendar-mode"))
            throw LispError.userError("Not in the calendar; M-x calendar shows it");
        return caret.buffer();
    }

    void draw(LocalDate middle) {
        Buffer buffer = buffer();
        if (middle.getYear() < 1) throw LispError.userError("Months before January, 1 AD cannot be displayed");
        lisp.setLocal(MONTH, middle.getMonthValue());
        lisp.setLocal(YEAR, Dates.year(middle.getYear()));
        List<StringBuilder> rows =
                Stream.generate(StringBuilder::new).limit(ROWS).toList();
        for (int i = 0; i < 3; i++) {
            LocalDate month = middle().plusMonths(i - 1L);
            String title = dates.monthName(month.getMonthValue()) + " " + month.getYear();
            put(rows.get(0), MARGIN + SEGMENT * i + Math.max(0, 20 - title.length()) / 2, title);
            for (int weekday = 0; weekday < 7; weekday++)
                put(
                        rows.get(1),
                        MARGIN + SEGMENT * i + 3 * weekday,
                        Dates.cut(dates.weekdayName(dates.weekStart(0) + weekday), 2));
        }
        for (long day = firstDay(); day <= lastDay(); day++)
            put(
                    rows.get(rowOf(day)),
                    columnOf(day),
                    "%2d".formatted(Dates.of(day).getDayOfMonth()));
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            buffer.overlays().clear();
            buffer.widen();
            buffer.replace(1, buffer.end(), String.join("\n", rows).stripTrailing());
            putTextProperty(lisp, 1, buffer.lineEnd(1), lisp.intern("font-lock-face"), lisp.intern(HEADER));
            putTextProperty(
                    lisp,
                    buffer.lineStart(1, 1),
                    buffer.lineStart(1, 2),
                    lisp.intern("font-lock-face"),
                    lisp.intern(WEEKDAYS));
        }
        buffer.contents().setModified(false);
        mark(dates.today(), lisp.intern(TODAY));
        for (Object marker : toList(lisp.value(MARKERS)))
            if (lisp.isTrue(symbolName(car(marker)))) lisp.funcall(cdr(marker));
        lisp.runHook(shows(dates.today()) ? DRAWN_HOOK : DRAWN_ELSEWHERE_HOOK);
    }

    private static void put(StringBuilder row, int column, String text) {
        row.append(" ".repeat(Math.max(0, column - row.length()))).append(text);
    }

    private int rowOf(long day) {
        return 2 + (int) (day - dates.weekStart(day - Dates.of(day).getDayOfMonth() + 1)) / 7;
    }

    private int columnOf(long day) {
        int segment = Math.floorMod(Dates.of(day).getMonthValue() - middle().getMonthValue() + 1, 12);
        return MARGIN + SEGMENT * segment + 3 * (int) (day - dates.weekStart(day));
    }

    private long positionOf(long day) {
        return buffer().clamp(buffer().lineStart(1, rowOf(day)) + columnOf(day));
    }

    public void mark(long day, Object face) {
        if (shows(day))
            overlayPut(lisp, buffer().overlays().add(positionOf(day), positionOf(day) + 2), lisp.intern("face"), face);
    }

    /** Mark DATE with FACE, or as a day with a diary entry, if the calendar shows it. */
    @Defun
    void calendarMarkVisibleDate(Object date, @Opt Object face) {
        mark(Dates.calendarAbsoluteFromGregorian(date), face == NIL ? lisp.intern("diary") : face);
    }

    /** Return t if DATE is in the three months that are shown. */
    @Defun
    boolean calendarDateIsVisibleP(Object date) {
        return shows(Dates.calendarAbsoluteFromGregorian(date));
    }

    /** Take the marks off the days. */
    @Command(keys = CalendarKeys.KEY + "u")
    void calendarUnmark() {
        buffer().overlays().clear();
        mark(dates.today(), lisp.intern(TODAY));
    }

    /** Draw the calendar again. */
    @Command(keys = CalendarKeys.KEY + "C-c C-l")
    void calendarRedraw() {
        long day = here();
        draw(middle());
        goTo(day);
    }

    void goTo(long day) {
        if (day < 1) throw LispError.userError("Months before January, 1 AD cannot be displayed");
        if (!shows(day)) draw(Dates.of(day));
        caret.goTo(positionOf(day) + 1);
        lisp.setLocal("mode-line-buffer-identification", dates.describe(day));
        lisp.runHook(MOVE_HOOK);
    }

    /** The day at point, or the nearest. */
    public long here() {
        long row = buffer().newlinesBetween(1, caret.point());
        long column = caret.point() - caret.lineStart();
        return LongStream.rangeClosed(firstDay(), lastDay())
                .boxed()
                .min(Comparator.comparingLong(
                        day -> 4 * Math.abs(rowOf(day) - row) + Math.abs(2L * (columnOf(day) - column) + 1)))
                .orElseThrow();
    }

    /** Return the date at point, or nil if point is on none; with REQUIRED, that is an error. */
    @Defun
    Object calendarCursorToDate(@Opt boolean required) {
        long day = here();
        if (Math.abs(caret.point() - positionOf(day)) <= 1) return Dates.calendarGregorianFromAbsolute(day);
        if (required) throw LispError.userError("Not on a date!");
        return NIL;
    }
}
