package stipple.app.writing.org.agenda;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.time.DatePrompt;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Changes what the agenda shows. */
@Feature("org-agenda")
final class AgendaViewing {
    private final Lisp lisp;
    private final Agenda agenda;
    private final AgendaCommands commands;
    private final DayLists days;
    private final Lazy<DatePrompt> dates;
    private final Lazy<QuickKeys> keys;

    AgendaViewing(
            Lisp lisp,
            Agenda agenda,
            AgendaCommands commands,
            DayLists days,
            Lazy<DatePrompt> dates,
            Lazy<QuickKeys> keys) {
        this.lisp = lisp;
        this.agenda = agenda;
        this.commands = commands;
        this.days = days;
        this.dates = dates;
        this.keys = keys;
    }

    /** Make the agenda again from its files. With prefix ARG, ask for another search, or choose the TODO keyword of that number. */
    @Command(
            name = {"org-agenda-redo", "org-agenda-redo-all"},
            value = "P",
            keys = {"org-agenda-mode-map: r", "org-agenda-mode-map: g"})
    void orgAgendaRedo(@Opt Object arg) {
        List<AgendaView.Block> blocks = agenda.view().blocks;
        String kind =
                blocks.size() == 1 && arg != NIL && arg != T ? blocks.get(0).kind() : "";
        if (kind.matches("todo|tags.*|search"))
            rematch(kind.equals("todo") ? commands.keywords(arg) : commands.asked(kind, null));
        else agenda.rebuild();
    }

    private void rematch(String match) {
        List<AgendaView.Block> blocks = agenda.view().blocks;
        blocks.set(
                0,
                new AgendaView.Block(blocks.get(0).kind(), match, blocks.get(0).settings()));
        agenda.rebuild();
    }

    private void extendSearch(String before, String after) {
        List<AgendaView.Block> blocks = agenda.view().blocks;
        if (blocks.isEmpty() || !blocks.get(0).kind().equals("search"))
            throw LispError.userError("This is not a search view");
        String query = blocks.get(0).match().replaceFirst("^(\\*?+!?+:?+)([^-+{].*)", "$1+\"$2\"");
        rematch(query + " " + before + toText(readString(lisp, "Search words: " + query + " " + before)) + after);
    }

    /** Add a word that entries must hold to the search. */
    @Command(keys = "org-agenda-mode-map: [")
    void orgAgendaManipulateQueryAdd() {
        extendSearch("+", "");
    }

    /** Add a word that entries must not hold to the search. */
    @Command(keys = "org-agenda-mode-map: ]")
    void orgAgendaManipulateQuerySubtract() {
        extendSearch("-", "");
    }

    /** Add a regexp that entries must match to the search. */
    @Command(keys = "org-agenda-mode-map: {")
    void orgAgendaManipulateQueryAddRe() {
        extendSearch("+{", "}");
    }

    /** Add a regexp that entries must not match to the search. */
    @Command(keys = "org-agenda-mode-map: }")
    void orgAgendaManipulateQuerySubtractRe() {
        extendSearch("-{", "}");
    }

    private LocalDate start() {
        LocalDate start = agenda.view().start;
        if (start == null) throw LispError.userError("This view has no dates");
        return start;
    }

    private LocalDate dayAtPoint() {
        return Objects.requireNonNullElse(agenda.row().day, start());
    }

    private void show(LocalDate day, String span) {
        start();
        agenda.view().span = span;
        agenda.view().start =
                span.equals("month") ? day.withDayOfMonth(1) : span.equals("year") ? day.withDayOfYear(1) : day;
        agenda.rebuild();
        agenda.goToDay(day);
    }

    /** Go ARG spans forward in time. */
    @Command(value = "p", keys = "org-agenda-mode-map: f")
    void orgAgendaLater(long arg) {
        AgendaView view = agenda.view();
        LocalDate day = DayLists.after(dayAtPoint(), view.span, arg);
        view.start = DayLists.after(start(), view.span, arg);
        agenda.rebuild();
        agenda.goToDay(day);
    }

    /** Go ARG spans back in time. */
    @Command(value = "p", keys = "org-agenda-mode-map: b")
    void orgAgendaEarlier(long arg) {
        AgendaViewing_Calls.orgAgendaLater(lisp, -arg);
    }

    /** Go to today. */
    @Command(keys = "org-agenda-mode-map: .")
    void orgAgendaGotoToday() {
        show(days.today(), agenda.view().span);
    }

    /** Go to DATE, which is asked for if it is nil. */
    @Command(keys = "org-agenda-mode-map: j")
    void orgAgendaGotoDate(@Opt Object date) {
        start();
        show(date == NIL ? dates.get().read("", null).date() : days.day(date), agenda.view().span);
    }

    /** The day at point, or the one that has this number for a field of its date. */
    private LocalDate numbered(Object number, java.time.temporal.TemporalField field) {
        if (number == NIL) return dayAtPoint();
        long value = prefixNumericValue(lisp, number);
        if (!dayAtPoint().range(field).isValidValue(value) || Math.abs(value) > 9999)
            throw LispError.userError("There is no such date: " + value);
        return dayAtPoint().with(field, value);
    }

    /** Show one day: that at point, or prefix DAY of its month. */
    @Command(value = "P", keys = "org-agenda-mode-map: d")
    void orgAgendaDayView(@Opt Object day) {
        show(numbered(day, ChronoField.DAY_OF_MONTH), "day");
    }

    /** Show a week: that at point, or prefix WEEK of its year. */
    @Command(value = "P", keys = "org-agenda-mode-map: w")
    void orgAgendaWeekView(@Opt Object week) {
        show(numbered(week, IsoFields.WEEK_OF_WEEK_BASED_YEAR), "week");
    }

    /** Show two weeks, from that at point or prefix WEEK of its year. */
    @Command("P")
    void orgAgendaFortnightView(@Opt Object week) {
        show(numbered(week, IsoFields.WEEK_OF_WEEK_BASED_YEAR), "fortnight");
    }

    /** Show a month: that at point, or prefix MONTH of its year. */
    @Command("P")
    void orgAgendaMonthView(@Opt Object month) {
        show(numbered(month, ChronoField.MONTH_OF_YEAR), "month");
    }

    /** Show a year: that at point, or prefix YEAR. */
    @Command(value = "P", keys = "org-agenda-mode-map: y")
    void orgAgendaYearView(@Opt Object year) {
        show(numbered(year, ChronoField.YEAR), "year");
    }

    /** Choose by a key how long the agenda is, or what it includes. */
    @Command(keys = "org-agenda-mode-map: v")
    void orgAgendaViewModeDispatch() {
        agenda.view();
        Object number = lisp.value("current-prefix-arg");
        switch (keys.get()
                .key(
                        "View: [d]ay [w]eek for[t]night [m]onth [y]ear [SPC]reset [l]og [L]og only [G]rid [a]rchived [E]ntry text [!]deadlines")) {
            case 'd' -> AgendaViewing_Calls.orgAgendaDayView(lisp, number);
            case 'w' -> AgendaViewing_Calls.orgAgendaWeekView(lisp, number);
            case 't' -> AgendaViewing_Calls.orgAgendaFortnightView(lisp, number);
            case 'm' -> AgendaViewing_Calls.orgAgendaMonthView(lisp, number);
            case 'y' -> AgendaViewing_Calls.orgAgendaYearView(lisp, number);
            case ' ' -> show(dayAtPoint(), DayLists.span(lisp.value(DayLists.SPAN)));
            case 'l' -> AgendaViewing_Calls.orgAgendaLogMode(lisp);
            case 'L' -> AgendaViewing_Calls.orgAgendaLogMode(lisp, list(16L));
            case 'G' -> AgendaViewing_Calls.orgAgendaToggleTimeGrid(lisp);
            case 'a' -> toggle(Sources.SKIP_ARCHIVED, "Skipping of archived trees");
            case 'E' -> AgendaViewing_Calls.orgAgendaEntryTextMode(lisp);
            case '!' -> AgendaViewing_Calls.orgAgendaToggleDeadlines(lisp);
            default -> lisp.message("Abort");
        }
    }

    private void toggle(String variable, String name) {
        Map<String, Object> switched = agenda.view().switched;
        boolean wasOff = switched.getOrDefault(variable, lisp.value(variable)) == NIL;
        switched.put(variable, bool(wasOff));
        agenda.rebuild();
        lisp.message(name + " is " + (wasOff ? "on" : "off"));
    }

    /** Show or hide what was closed and clocked. With prefix SPECIAL, show changes of state too; with two, only the log. */
    @Command(value = "P", keys = "org-agenda-mode-map: l")
    void orgAgendaLogMode(@Opt Object special) {
        start();
        if (special == NIL) toggle(DayLists.LOG, "Log mode");
        else {
            agenda.view()
                    .switched
                    .put(DayLists.LOG, lisp.read(OrgText.universals(special) > 1 ? "only" : "(closed clock state)"));
            agenda.rebuild();
        }
    }

    /** Show or hide the time grid. */
    @Command(keys = "org-agenda-mode-map: G")
    void orgAgendaToggleTimeGrid() {
        toggle(DayLists.USE_GRID, "The time grid");
    }

    /** Show or hide deadlines. */
    @Command(keys = "org-agenda-mode-map: !")
    void orgAgendaToggleDeadlines() {
        toggle(DatedEntries.DEADLINES, "The showing of deadlines");
    }

    /** Show or hide the first lines of each entry. */
    @Command(keys = "org-agenda-mode-map: E")
    void orgAgendaEntryTextMode() {
        agenda.view().showsText = !agenda.view().showsText;
        agenda.repaint();
    }
}
