package stipple.app.writing.org.agenda;

import static stipple.app.writing.org.todo.Scheduling_Calls.orgDeadline;
import static stipple.app.writing.org.todo.Scheduling_Calls.orgSchedule;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.EntryData;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.app.writing.org.time.DatePrompt;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Changes the dates of entries from the agenda. */
@Feature("org-agenda")
final class AgendaDates {
    private final Lisp lisp;
    private final Agenda agenda;
    private final RemoteEdits edits;
    private final OrgText text;
    private final DatePrompt dates;

    AgendaDates(Lisp lisp, Agenda agenda, RemoteEdits edits, OrgText text, DatePrompt dates) {
        this.lisp = lisp;
        this.agenda = agenda;
        this.edits = edits;
        this.text = text;
        this.dates = dates;
    }

    /** Schedule this entry; see `org-schedule' for ARG and TIME. */
    @Command(value = "P", keys = "org-agenda-mode-map: C-c C-s")
    void orgAgendaSchedule(Object arg, @Opt Object time) {
        edits.edit(List.of(agenda.entry()), row -> plan(row, "SCHEDULED", arg, time));
    }

    /** Set this entry's deadline; see `org-deadline' for ARG and TIME. */
    @Command(value = "P", keys = "org-agenda-mode-map: C-c C-d")
    void orgAgendaDeadline(Object arg, @Opt Object time) {
        edits.edit(List.of(agenda.entry()), row -> plan(row, "DEADLINE", arg, time));
    }

    void plan(Row row, String keyword, Object arg, Object time) {
        long heading = text.heading();
        if (keyword.equals("DEADLINE")) orgDeadline(lisp, arg, time);
        else orgSchedule(lisp, arg, time);
        row.note = "  " + keyword.charAt(0) + " => "
                + text.document().data(heading).planning().getOrDefault(keyword, "none");
    }

    /** Changes the date, or both ends of the range, for which this line is listed. */
    private void change(UnaryOperator<OrgTimestamp> change) {
        edits.edit(List.of(agenda.entry()), row -> {
            long heading = text.heading();
            String keyword =
                    row.type.endsWith("scheduled") ? "SCHEDULED" : row.type.endsWith("deadline") ? "DEADLINE" : "";
            EntryData data = text.document().data(heading);
            String stamp = keyword.isEmpty() ? row.stamp : data.planning().getOrDefault(keyword, "");
            String entry = text.document().text(heading, text.document().entryEnd(heading));
            Matcher found = Pattern.compile((keyword.isEmpty() ? "(?<!SCHEDULED: |DEADLINE: )" : keyword + ": *") + "("
                            + Pattern.quote(stamp) + ")")
                    .matcher(entry);
            OrgTimestamp old = OrgTimestamp.parse(stamp);
            if (old == null || !found.find()) throw LispError.userError("No time stamp to change on this line");
            OrgTimestamp moved = change.apply(old);
            OrgTimestamp end = OrgTimestamp.parse(stamp.substring(stamp.indexOf('>')));
            row.stamp = moved
                    + (end == null
                            ? ""
                            : "--"
                                    + end.movedTo(
                                            end.start().plusDays(ChronoUnit.DAYS.between(old.date(), moved.date()))));
            if (row.moved.equals(stamp)) row.moved = row.stamp;
            row.note = "  => " + row.stamp;
            text.replace(
                    heading + entry.codePointCount(0, found.start(1)),
                    heading + entry.codePointCount(0, found.end(1)),
                    row.stamp);
            lisp.message("Time stamp changed to " + row.stamp);
        });
    }

    /** Move this entry's date ARG days on. One day on from a past date is today. */
    @Command("p")
    void orgAgendaDateLater(long arg) {
        if (arg < -1_000_000 || arg > 1_000_000) throw LispError.userError("That date is too far away");
        LocalDate today = text.now().toLocalDate();
        boolean isRange = agenda.entry().type.equals("block");
        change(old -> old.movedTo(old.start()
                .plusDays(
                        arg == 1 && !isRange && old.date().isBefore(today)
                                ? ChronoUnit.DAYS.between(old.date(), today)
                                : arg)));
    }

    /** Move this entry's date ARG days back. */
    @Command("p")
    void orgAgendaDateEarlier(long arg) {
        AgendaDates_Calls.orgAgendaDateLater(lisp, -arg);
    }

    /** Move this entry's date a day on, or prefix ARG days. With C-u move it an hour, and with two five minutes. */
    @Command(
            value = "P",
            keys = {"org-agenda-mode-map: S-<right>", "org-agenda-mode-map: C-c C-x <right>"})
    void orgAgendaDoDateLater(Object arg) {
        step(arg, 1);
    }

    /** Move this entry's date back; see `org-agenda-do-date-later' for ARG. */
    @Command(
            value = "P",
            keys = {"org-agenda-mode-map: S-<left>", "org-agenda-mode-map: C-c C-x <left>"})
    void orgAgendaDoDateEarlier(Object arg) {
        step(arg, -1);
    }

    private void step(Object arg, long direction) {
        if (OrgText.universals(arg) == 0)
            AgendaDates_Calls.orgAgendaDateLater(lisp, direction * prefixNumericValue(lisp, arg));
        else
            change(old -> {
                if (old.time() == null) throw LispError.userError("This date has no time of day");
                return old.movedTo(old.start().plusMinutes(direction * (OrgText.universals(arg) == 1 ? 60 : 5)));
            });
    }

    /** Ask for another date for this entry. */
    @Command(keys = "org-agenda-mode-map: >")
    void orgAgendaDatePrompt() {
        change(old -> dates.read("", old).withIntervals(old.repeater(), old.warning()));
    }
}
