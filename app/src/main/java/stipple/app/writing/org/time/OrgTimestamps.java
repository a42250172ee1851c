package stipple.app.writing.org.time;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.symbolName;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Inserts and changes timestamps. */
@Feature("org")
public final class OrgTimestamps {
    private static final Pattern FIELDS = Pattern.compile(
            ".(\\d{4})-(\\d\\d)-(\\d\\d)(?: +[^-+\\d\\]> ]+)?(?: +(\\d\\d?):(\\d\\d)(?:-(\\d\\d?):(\\d\\d))?)?"
                    + "(?: +[.+]?\\+(\\d+)(\\w)\\S*?(?=[ >\\]]))?(?: +--?(\\d+)(\\w))?");
    private static final int MINUTE_STEP = 5;

    private final Lisp lisp;
    private final OrgText text;
    private final DatePrompt dates;
    private final ThisCommand thisCommand;

    /** A timestamp and where it is. */
    public record Found(OrgTimestamp stamp, long begin, long end) {}

    OrgTimestamps(Lisp lisp, OrgText text, DatePrompt dates, ThisCommand thisCommand) {
        this.lisp = lisp;
        this.text = text;
        this.dates = dates;
        this.thisCommand = thisCommand;
    }

    /** The timestamps on the line that starts here. */
    public List<Found> onLine(long start) {
        String line = text.document().line(start);
        List<Found> found = new ArrayList<>();
        for (Matcher match = OrgTimestamp.PATTERN.matcher(line); match.find(); )
            found.add(new Found(
                    Objects.requireNonNull(OrgTimestamp.parse(match.group())),
                    start + line.codePointCount(0, match.start()),
                    start + line.codePointCount(0, match.end())));
        return found;
    }

    public @Nullable Found atPoint() {
        for (Found found : onLine(text.lineStart()))
            if (found.begin <= text.point() && text.point() <= found.end) return found;
        return null;
    }

    private Found here() {
        Found found = atPoint();
        if (found == null) throw LispError.userError("Not at a timestamp");
        return found;
    }

    /** Ask for a date and insert it, or change the one at point. Twice in a row makes a range. With prefix ARG it has a time; with two, it is now. INACTIVE keeps it out of the agenda. */
    @Command(
            name = {"org-time-stamp", "org-timestamp"},
            value = "*P",
            keys = "org-mode-map: C-c .")
    void orgTimeStamp(Object arg, @Opt boolean inactive) {
        Found old = atPoint();
        boolean range = old != null
                && (thisCommand.follows("org-time-stamp") || thisCommand.follows("org-time-stamp-inactive"));
        OrgTimestamp now = OrgTimestamp.of(text.now(), arg != NIL, true);
        OrgTimestamp stamp = (OrgText.universals(arg) == 2 ? now : dates.read("", old == null ? now : old.stamp))
                .withActive(!inactive);
        if (old != null) {
            text.goTo(old.end);
            if (!range) text.delete(old.begin, old.end);
            if (!range && stamp.repeater() == null)
                stamp = stamp.withIntervals(old.stamp.repeater(), old.stamp.warning());
        }
        text.insert((range ? "--" : "") + stamp);
    }

    /** Like `org-time-stamp' with ARG, for a date in square brackets, which the agenda leaves out. */
    @Command(
            name = {"org-time-stamp-inactive", "org-timestamp-inactive"},
            value = "*P",
            keys = "org-mode-map: C-c !")
    void orgTimeStampInactive(@Opt Object arg) {
        OrgTimestamps_Calls.orgTimeStamp(lisp, arg, true);
    }

    /** Insert TIME as a timestamp, between PRE and POST, and return the stamp. WITH-TIME adds the time of day; INACTIVE uses square brackets. */
    @Defun
    String orgInsertTimeStamp(
            Object time, @Opt boolean withTime, boolean inactive, @Nullable String pre, @Nullable String post) {
        String stamp = OrgTimestamp.of(text.local(time), withTime, !inactive).toString();
        text.insert(Objects.toString(pre, "") + stamp + Objects.toString(post, ""));
        return stamp;
    }

    /** Return t if point is on a timestamp. Unless EXTENDED, only an active one counts. */
    @Defun
    boolean orgAtTimestampP(@Opt boolean extended) {
        return atPoint() != null && (extended || here().stamp.active());
    }

    /** Return the Lisp time of the timestamp in STRING. */
    @Defun
    Object orgTimeStringToTime(String string) {
        return text.lispTime(parsed(string).start());
    }

    /** Return the timestamp in STRING as `decode-time' would. */
    @Defun
    Object orgParseTimeString(String string) {
        LocalDateTime at = parsed(string).start();
        return list(
                0L,
                (long) at.getMinute(),
                (long) at.getHour(),
                (long) at.getDayOfMonth(),
                (long) at.getMonthValue(),
                (long) at.getYear(),
                NIL,
                NIL,
                NIL);
    }

    private static OrgTimestamp parsed(String string) {
        OrgTimestamp stamp = OrgTimestamp.parse("<" + string + ">");
        if (stamp == null) throw LispError.error("Not an Org time string: " + string);
        return stamp;
    }

    /** Switch the timestamp at point between active and inactive. */
    @Command("*")
    void orgToggleTimestampType() {
        put(here(), here().stamp.withActive(!here().stamp.active()));
    }

    private void put(Found old, OrgTimestamp stamp) {
        long point = text.point();
        long end = old.begin + stamp.toString().length();
        text.replace(old.begin, old.end, stamp.toString());
        text.goTo(point == old.end ? end : Math.min(point, end - 1));
        updateClockLine();
    }

    /** Add COUNT to the part of the timestamp that point is on, or to WHAT: `year', `month', `day', `hour' or `minute'. With ROUNDED, one step of the minutes goes to a multiple of five. */
    @Defun
    void orgTimestampChange(int count, @Opt Object what, boolean rounded) {
        Found old = here();
        OrgTimestamp stamp = old.stamp;
        if (what == NIL && (text.point() == old.begin || text.point() == old.end - 1)) {
            OrgTimestamps_Calls.orgToggleTimestampType(lisp);
            return;
        }
        int field = what == NIL
                ? fieldAtPoint(old)
                : List.of("year", "month", "day", "hour", "minute").indexOf(symbolName(what)) + 1;
        LocalTime clock = field == 7 ? stamp.until() : stamp.time();
        long amount = count;
        if ((field == 5 || field == 7) && rounded && Math.abs(count) == 1 && clock != null)
            amount = count > 0
                    ? MINUTE_STEP - clock.getMinute() % MINUTE_STEP
                    : -(Math.floorMod(clock.getMinute() - 1, MINUTE_STEP) + 1);
        if (Math.abs(amount) > 100_000) throw LispError.userError("That is too far for a timestamp");
        put(
                old,
                switch (field) {
                    case 0 -> stamp;
                    case 6, 7 ->
                        new OrgTimestamp(
                                stamp.active(),
                                stamp.date(),
                                stamp.time(),
                                Objects.requireNonNull(stamp.until()).plusMinutes(field == 6 ? 60 * amount : amount),
                                stamp.repeater(),
                                stamp.warning());
                    case 8, 9 -> stamp.withIntervals(stepped(stamp.repeater(), count, field == 9), stamp.warning());
                    case 10, 11 -> stamp.withIntervals(stamp.repeater(), stepped(stamp.warning(), count, field == 11));
                    default -> stamp.movedTo(OrgTimestamp.shift(stamp.start(), amount, "ymdhM".charAt(field - 1)));
                });
    }

    /** The group of {@link #FIELDS} that point is on, or 0 just after the stamp. */
    private int fieldAtPoint(Found found) {
        Matcher fields = FIELDS.matcher(text.document().text(found.begin, found.end));
        long offset = text.point() - found.begin;
        if (text.point() == found.end || !fields.lookingAt()) return 0;
        for (int group = 1; group <= fields.groupCount(); group++)
            if (fields.start(group) <= offset
                    && (offset < fields.end(group) || (offset == fields.end(group) && group < 8))) return group;
        return 3;
    }

    private static OrgTimestamp.@Nullable Interval stepped(
            OrgTimestamp.@Nullable Interval interval, int count, boolean unit) {
        if (interval == null) return null;
        char changed = "dwmy".charAt(Math.max(0, Math.min(3, "dwmy".indexOf(interval.unit()) + count)));
        return new OrgTimestamp.Interval(
                interval.mark(),
                unit ? interval.count() : Math.max(1, interval.count() + count),
                unit ? changed : interval.unit(),
                interval.habit());
    }

    /** Raise the part of the timestamp that point is on by COUNT. */
    @Command("*p")
    void orgTimestampUp(@Opt(1) int count) {
        OrgTimestamps_Calls.orgTimestampChange(lisp, count, NIL, true);
    }

    /** Lower the part of the timestamp that point is on by COUNT. */
    @Command("*p")
    void orgTimestampDown(@Opt(1) int count) {
        OrgTimestamps_Calls.orgTimestampChange(lisp, -count, NIL, true);
    }

    /** Make the timestamp at point COUNT days later. */
    @Command("*p")
    void orgTimestampUpDay(@Opt(1) int count) {
        OrgTimestamps_Calls.orgTimestampChange(lisp, count, lisp.intern("day"));
    }

    /** Make the timestamp at point COUNT days earlier. */
    @Command("*p")
    void orgTimestampDownDay(@Opt(1) int count) {
        OrgTimestamps_Calls.orgTimestampChange(lisp, -count, lisp.intern("day"));
    }

    /** If this is a finished CLOCK line, works out its length again. */
    public boolean updateClockLine() {
        List<Found> ends = onLine(text.lineStart());
        if (!text.line().stripLeading().startsWith("CLOCK:") || ends.size() != 2) return false;
        long point = text.point();
        long minutes = ChronoUnit.MINUTES.between(
                ends.get(0).stamp.start(), ends.get(1).stamp.start());
        text.replace(ends.get(1).end, text.lineEnd(), String.format(" => %5s", OrgDurations.hoursAndMinutes(minutes)));
        text.goTo(Math.min(point, text.lineEnd()));
        return true;
    }

    /** Say how long the range of dates on this line is; with INSERT, write that after it. */
    @Command(value = "P", keys = "org-mode-map: C-c C-y")
    void orgEvaluateTimeRange(@Opt boolean insert) {
        if (updateClockLine()) return;
        List<Found> ends = onLine(text.lineStart());
        if (ends.size() < 2) throw LispError.userError("Not at a time-stamp range, and none found in current line");
        long minutes = Math.abs(ChronoUnit.MINUTES.between(
                ends.get(0).stamp.start(), ends.get(1).stamp.start()));
        String length = ends.get(0).stamp.time() == null && minutes % 1440 == 0
                ? minutes / 1440 + "d"
                : OrgDurations.orgDurationFromMinutes((double) minutes, NIL);
        if (insert) text.insertAt(ends.get(1).end, " " + length);
        else lisp.message(length);
    }
}
