package stipple.app.writing.org.todo;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.Logbook;
import stipple.app.writing.org.entry.OrgProperties;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.app.writing.org.time.DatePrompt;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Sets the SCHEDULED and DEADLINE dates. */
@Feature("org")
final class Scheduling {
    /** What is recorded when a scheduled date changes: nil, `time' or `note'. */
    @Defvar
    static final String LOG_RESCHEDULE = "org-log-reschedule";

    /** What is recorded when a deadline changes: nil, `time' or `note'. */
    @Defvar
    static final String LOG_REDEADLINE = "org-log-redeadline";

    private final Lisp lisp;
    private final OrgText text;
    private final OrgProperties properties;
    private final DatePrompt dates;
    private final Logbook logbook;

    Scheduling(Lisp lisp, OrgText text, OrgProperties properties, DatePrompt dates, Logbook logbook) {
        this.lisp = lisp;
        this.text = text;
        this.properties = properties;
        this.dates = dates;
        this.logbook = logbook;
    }

    /** Schedule this entry for TIME, which is a Lisp time or a date as you would type it; by default, ask. With prefix ARG, unschedule it; with two, set a delay. */
    @Command(value = "*P", keys = "org-mode-map: C-c C-s")
    void orgSchedule(Object arg, @Opt Object time) {
        text.forSelection(() -> plan("SCHEDULED", arg, time));
    }

    /** Give this entry the deadline TIME, as in `org-schedule'. With prefix ARG, remove it; with two, say when to be warned. */
    @Command(value = "*P", keys = "org-mode-map: C-c C-d")
    void orgDeadline(Object arg, @Opt Object time) {
        text.forSelection(() -> plan("DEADLINE", arg, time));
    }

    private void plan(String keyword, Object arg, Object time) {
        boolean isDeadline = keyword.equals("DEADLINE");
        OrgTimestamp old = text.document().data(text.heading()).planned(keyword);
        OrgTimestamp stamp =
                OrgText.universals(arg) == 1 ? null : OrgText.universals(arg) == 2 ? warned(old) : chosen(old, time);
        properties.plan(text.heading(), keyword, stamp == null ? null : stamp.toString());
        Object log = lisp.value(isDeadline ? LOG_REDEADLINE : LOG_RESCHEDULE);
        if (old != null && log != NIL && !old.equals(stamp)) {
            String what = stamp == null
                    ? (isDeadline ? "Removed deadline, was" : "Not scheduled, was")
                    : isDeadline ? "New deadline from" : "Rescheduled from";
            logbook.record(what + " \"" + old.withActive(false) + "\" on " + text.stampNow(), isSymbol(log, "note"));
        }
        if (stamp != null) lisp.message((isDeadline ? "Deadline on " : "Scheduled to ") + stamp);
        else lisp.message(isDeadline ? "Entry no longer has a deadline." : "Entry is no longer scheduled.");
    }

    private OrgTimestamp chosen(@Nullable OrgTimestamp old, Object time) {
        OrgTimestamp stamp = time == NIL
                ? dates.read("", old)
                : time instanceof LispString
                        ? dates.parse(toText(time), old)
                        : OrgTimestamp.of(text.local(time), false, true);
        return old == null || stamp.repeater() != null
                ? stamp
                : stamp.withIntervals(old.repeater(), stamp.warning() != null ? stamp.warning() : old.warning());
    }

    private OrgTimestamp warned(@Nullable OrgTimestamp old) {
        if (old == null) throw LispError.userError("There is no date to set a warning or delay for");
        long days = Math.abs(ChronoUnit.DAYS.between(
                old.date(), dates.read("Warn from, or delay until:", old).date()));
        return old.withIntervals(old.repeater(), new OrgTimestamp.Interval("-", (int) days, 'd', ""));
    }

    /** Return the time for which the entry at POSITION is scheduled, or nil. */
    @Defun
    Object orgGetScheduledTime(Object position) {
        return planned(position, "SCHEDULED");
    }

    /** Return the time of the deadline of the entry at POSITION, or nil. */
    @Defun
    Object orgGetDeadlineTime(Object position) {
        return planned(position, "DEADLINE");
    }

    private Object planned(Object position, String keyword) {
        try (Restore back = text.visit(position)) {
            OrgTimestamp stamp = text.document().data(text.headingOrTop()).planned(keyword);
            return stamp == null ? NIL : text.lispTime(stamp.start());
        }
    }

    /** Return the repeater of this entry's scheduled date or deadline, such as "+1w", or nil. */
    @Defun
    @Nullable
    String orgGetRepeat() {
        return text.document().data(text.heading()).planning().values().stream()
                .map(OrgTimestamp::parse)
                .flatMap(stamp -> Stream.ofNullable(stamp == null ? null : stamp.repeater()))
                .map(Object::toString)
                .findFirst()
                .orElse(null);
    }
}
