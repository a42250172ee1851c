package stipple.app.desk.calendar;

import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.keymap.ActiveKeymaps_Calls.keyBinding;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;
import static stipple.core.window.WindowSelection_Calls.selectWindow;

import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.ThisCommand;

/** Moving in the calendar. */
@Feature("calendar")
public final class CalendarKeys {
    public static final String KEY = "calendar-mode-map: ";
    static final String MENU = """
            ("Calendar"
             ["Today" calendar-goto-today] ["Go to Date..." calendar-goto-date]
             ["Earlier Months" calendar-scroll-right-three-months] ["Later Months" calendar-scroll-left-three-months]
             "--"
             ["This Day's Holidays" calendar-cursor-holidays] ["List Holidays" calendar-list-holidays]
             ["Mark Holidays" calendar-mark-holidays] ["Sunrise and Sunset" calendar-sunrise-sunset]
             ["Phases of the Moon" calendar-lunar-phases] ["In Other Calendars" calendar-print-other-dates]
             "--"
             ["This Day's Diary" diary-view-entries] ["Mark Diary Entries" diary-mark-entries]
             ("New Entry"
              ["For This Day" diary-insert-entry] ["Weekly" diary-insert-weekly-entry] ["Monthly" diary-insert-monthly-entry]
              ["Yearly" diary-insert-yearly-entry] ["Anniversary" diary-insert-anniversary-entry]
              ["From the Mark to Here" diary-insert-block-entry] ["Every Few Days..." diary-insert-cyclic-entry])
             ("Write Out"
              ["Month as HTML" cal-html-cursor-month] ["Year as HTML" cal-html-cursor-year]
              ["Week as LaTeX" cal-tex-cursor-week] ["Month as LaTeX" cal-tex-cursor-month] ["Year as LaTeX" cal-tex-cursor-year])
             "--"
             ["Unmark" calendar-unmark] ["Quit" calendar-exit])""";

    /** The dates that were marked in the calendar, the latest first. */
    @Defvar(local = true)
    static final String MARKS = "calendar-mark-ring";

    private final Lisp lisp;
    private final CalendarView view;
    private final Dates dates;

    CalendarKeys(Lisp lisp, CalendarView view, Dates dates) {
        this.lisp = lisp;
        this.view = view;
        this.dates = dates;
    }

    /** Move COUNT days on. */
    @Command(
            value = "p",
            keys = {KEY + "C-f", KEY + "<right>"})
    void calendarForwardDay(int count) {
        view.goTo(view.here() + count);
    }

    /** Move COUNT days back. */
    @Command(
            value = "p",
            keys = {KEY + "C-b", KEY + "<left>"})
    void calendarBackwardDay(int count) {
        view.goTo(view.here() - count);
    }

    /** Move COUNT weeks on. */
    @Command(
            value = "p",
            keys = {KEY + "C-n", KEY + "<down>"})
    void calendarForwardWeek(int count) {
        view.goTo(view.here() + 7L * count);
    }

    /** Move COUNT weeks back. */
    @Command(
            value = "p",
            keys = {KEY + "C-p", KEY + "<up>"})
    void calendarBackwardWeek(int count) {
        view.goTo(view.here() - 7L * count);
    }

    private void move(UnaryOperator<LocalDate> change) {
        view.goTo(Dates.dayOf(change.apply(Dates.of(view.here()))));
    }

    /** Move COUNT months on. */
    @Command(value = "p", keys = KEY + "M-}")
    void calendarForwardMonth(int count) {
        move(date -> date.plusMonths(count));
    }

    /** Move COUNT months back. */
    @Command(value = "p", keys = KEY + "M-{")
    void calendarBackwardMonth(int count) {
        move(date -> date.minusMonths(count));
    }

    /** Move COUNT years on. */
    @Command(value = "p", keys = KEY + "C-x ]")
    void calendarForwardYear(int count) {
        move(date -> date.plusYears(Dates.year(count)));
    }

    /** Move COUNT years back. */
    @Command(value = "p", keys = KEY + "C-x [")
    void calendarBackwardYear(int count) {
        move(date -> date.minusYears(Dates.year(count)));
    }

    /** Move back to the start of a week, COUNT times. */
    @Command(value = "p", keys = KEY + "C-a")
    void calendarBeginningOfWeek(int count) {
        view.goTo(dates.weekStart(view.here() - 1) - 7 * (count - 1L));
    }

    /** Move on to the end of a week, COUNT times. */
    @Command(value = "p", keys = KEY + "C-e")
    void calendarEndOfWeek(int count) {
        view.goTo(dates.weekStart(view.here() + 1) + 7L * count - 1);
    }

    /** Move back to the start of a month, COUNT times. */
    @Command(value = "p", keys = KEY + "M-a")
    void calendarBeginningOfMonth(int count) {
        move(date -> date.minusDays(1).withDayOfMonth(1).minusMonths(count - 1L));
    }

    /** Move on to the end of a month, COUNT times. */
    @Command(value = "p", keys = KEY + "M-e")
    void calendarEndOfMonth(int count) {
        move(date -> date.plusDays(1).withDayOfMonth(1).plusMonths(count).minusDays(1));
    }

    /** Move back to the start of a year, COUNT times. */
    @Command(value = "p", keys = KEY + "M-<")
    void calendarBeginningOfYear(int count) {
        move(date -> date.minusDays(1).withDayOfYear(1).minusYears(Dates.year(count) - 1L));
    }

    /** Move on to the end of a year, COUNT times. */
    @Command(value = "p", keys = KEY + "M->")
    void calendarEndOfYear(int count) {
        move(date ->
                date.plusDays(1).withDayOfYear(1).plusYears(Dates.year(count)).minusDays(1));
    }

    /** Move to DATE. */
    @Command(reader = "readDate")
    void calendarGotoDate(Object date) {
        view.goTo(Dates.calendarAbsoluteFromGregorian(date));
    }

    List<Object> readDate() {
        return List.of(CalendarKeys_Calls.calendarReadDate(lisp));
    }

    /** Ask for a year, a month and a day, and return that date. */
    @Defun
    Object calendarReadDate() {
        long first = view.readMonth();
        int length = Dates.of(first).lengthOfMonth();
        long day = 0;
        while (day < 1 || day > length) day = toLong(readNumber(lisp, "Day (1-" + length + "): "));
        return Dates.calendarGregorianFromAbsolute(first + day - 1);
    }

    /** Move to the day of YEAR with the number DAY, from the end if that is negative. */
    @Command("nYear (>0): \nnDay number: ")
    void calendarGotoDayOfYear(int year, int day) {
        view.goTo(Dates.calendarAbsoluteFromGregorian(day < 0 ? list(12, 32 + day, year) : list(1, day, year)));
    }

    /** Move to today. */
    @Command(keys = KEY + ".")
    void calendarGotoToday() {
        view.goTo(dates.today());
    }

    /** Put MONTH of YEAR in the middle. */
    @Command(reader = "readMonth", keys = KEY + "o")
    void calendarOtherMonth(long month, long year) {
        centre(Dates.of(Dates.calendarAbsoluteFromGregorian(list(month, 1, year))));
    }

    List<Object> readMonth() {
        LocalDate month = Dates.of(view.readMonth());
        return List.of((long) month.getMonthValue(), (long) month.getYear());
    }

    private void centre(LocalDate month) {
        long day = view.here();
        view.draw(month);
        view.goTo(view.shows(day) ? day : view.shows(dates.today()) ? dates.today() : Dates.dayOf(month));
    }

    /** Show COUNT months later. */
    @Command(
            value = "p",
            keys = {KEY + ">", KEY + "C-x >"})
    void calendarScrollLeft(@Opt Object count) {
        centre(view.middle().plusMonths(Dates.year(ThisCommand.numeric(count))));
    }

    /** Show COUNT months earlier. */
    @Command(
            value = "p",
            keys = {KEY + "<", KEY + "C-x <"})
    void calendarScrollRight(@Opt Object count) {
        CalendarKeys_Calls.calendarScrollLeft(lisp, -ThisCommand.numeric(count));
    }

    /** Show three months later, COUNT times. */
    @Command(
            value = "p",
            keys = {KEY + "C-v", KEY + "<next>"})
    void calendarScrollLeftThreeMonths(int count) {
        CalendarKeys_Calls.calendarScrollLeft(lisp, 3L * count);
    }

    /** Show three months earlier, COUNT times. */
    @Command(
            value = "p",
            keys = {KEY + "M-v", KEY + "<prior>"})
    void calendarScrollRightThreeMonths(int count) {
        CalendarKeys_Calls.calendarScrollLeft(lisp, -3L * count);
    }

    /** Move to the day under the click EVENT, or turn the months by the wheel. A double click shows the day's diary. */
    @Command(
            name = "calendar-mouse",
            value = "e",
            keys = {KEY + "<mouse-1>", KEY + "<wheel-up>", KEY + "<wheel-down>"})
    void mouse(Object event) {
        String kind = String.valueOf(car(event));
        if (kind.contains("wheel")) {
            selectWindow(lisp, car(cadr(event)));
            CalendarKeys_Calls.calendarScrollLeft(lisp, kind.endsWith("up") ? -1 : 1);
            return;
        }
        mouseSetPoint(lisp, list(lisp.intern("mouse-1"), cadr(event)));
        view.goTo(view.here());
        if (kind.startsWith("double")) callInteractively(lisp, keyBinding(lisp, LispString.of("d")));
    }

    /** Mark this day; with BACK, the prefix argument, go to the mark and forget it. */
    @Command(
            value = "P",
            keys = {KEY + "C-@", KEY + "C-SPC"})
    void calendarSetMark(@Opt boolean back) {
        if (back) view.goTo(marked());
        lisp.setLocal(
                MARKS,
                back
                        ? cdr(lisp.value(MARKS))
                        : cons(Dates.calendarGregorianFromAbsolute(view.here()), lisp.value(MARKS)));
        if (!back) lisp.message("Mark set");
    }

    public long marked() {
        if (!lisp.isTrue(MARKS)) throw LispError.userError("No mark set in this buffer");
        return Dates.calendarAbsoluteFromGregorian(car(lisp.value(MARKS)));
    }

    /** Go to the marked day, and mark this one. */
    @Command(keys = KEY + "C-x C-x")
    void calendarExchangePointAndMark() {
        long other = marked();
        lisp.setLocal(MARKS, cons(Dates.calendarGregorianFromAbsolute(view.here()), cdr(lisp.value(MARKS))));
        view.goTo(other);
    }

    /** Say how many days there are from the marked one to this, counting both. */
    @Command(keys = KEY + "M-=")
    void calendarCountDaysRegion() {
        long days = 1 + Math.abs(view.here() - marked());
        lisp.message("Region has " + days + " day" + (days > 1 ? "s" : "") + " (inclusive)");
    }
}
