package stipple.app.writing.org.agenda;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toList;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Values;

/** Finds the days of a stretch on which an entry appears. Dates that are Lisp, as in %%(...), are never run. */
@Feature("org-agenda")
final class DatedEntries {
    /** Non-nil hides a done entry on the day for which it was scheduled. */
    @Defvar
    static final String SKIP_SCHEDULED = "org-agenda-skip-scheduled-if-done";

    /** Non-nil hides a done entry on the day of its deadline. */
    @Defvar
    static final String SKIP_DEADLINE = "org-agenda-skip-deadline-if-done";

    /** Non-nil hides the plain dates of done entries. */
    @Defvar
    static final String SKIP_STAMP = "org-agenda-skip-timestamp-if-done";

    /** Non-nil gives no warning of a deadline that is also scheduled. A number warns that many days before, and `pre-scheduled' from the scheduled day. */
    @Defvar
    static final String SKIP_WARNING = "org-agenda-skip-deadline-prewarning-if-scheduled";

    /** Non-nil shows deadlines. */
    @Defvar("t")
    static final String DEADLINES = "org-agenda-include-deadlines";

    /** The kinds of dates that are shown. */
    @Defvar("(:deadline :scheduled :timestamp)")
    static final String TYPES = "org-agenda-entry-types";

    /** Which coming repeats are shown: t for all, `next' or nil. */
    @Defvar("t")
    static final String REPEATS = "org-agenda-show-future-repeats";

    /** What the log shows, of `closed', `clock' and `state'. */
    @Defvar("(closed clock)")
    static final String LOG_ITEMS = "org-agenda-log-mode-items";

    private static final String DATE = "\\d{4}-\\d\\d-\\d\\d(?: [^\\]>\\n]{0,80})?";
    static final Pattern ACTIVE = Pattern.compile("(<" + DATE + ">)(?:--?-?(<" + DATE + ">))?");
    private static final Pattern LOGGED = Pattern.compile("(CLOSED:|CLOCK:|- State \"([^\"\\n]+)\"[^\\[\\n]*) *(\\["
            + DATE + "])(?:--(\\[" + DATE + "]) *=> *(\\S+))?");
    private static final Pattern TIME = Pattern.compile(
            "(?i)\\b([012]?\\d)(?=:\\d\\d|[ap]m)(?::([0-5]\\d))?([ap]m)?\\b(?:--?([012]?\\d)(?::([0-5]\\d))?([ap]m)?\\b)?");
    /** The order of entries that sorting leaves equal. */
    static final List<String> ORDER =
            List.of("closed", "clock", "state", "deadline", "scheduled", "block", "timestamp");

    private final Lisp lisp;
    private final LocalDate first;
    private final LocalDate last;
    private final LocalDate today;
    private final Object log;
    private final Set<String> types;
    private List<Row> found = new ArrayList<>();

    /** @param log nil, t, `only' for the whole log and nothing else, or a list of what to log */
    DatedEntries(Lisp lisp, LocalDate first, LocalDate last, LocalDate today, Object log) {
        this.lisp = lisp;
        this.first = first;
        this.last = last;
        this.today = today;
        this.log = log == T ? lisp.value(LOG_ITEMS) : isSymbol(log, "only") ? lisp.read("(closed clock state)") : log;
        types = isSymbol(log, "only")
                ? Set.of()
                : toList(lisp.value(TYPES)).stream().map(Values::symbolName).collect(Collectors.toSet());
    }

    List<Row> of(Source source) {
        found = new ArrayList<>();
        String text = source.text();
        Matcher match = ACTIVE.matcher(text);
        for (int at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1))
            if (match.region(at, text.length()).lookingAt()) {
                add(source, match);
                at = match.end() - 1;
            }
        if (log != NIL) for (Matcher logged = LOGGED.matcher(text); logged.find(); ) addLogged(source, logged);
        return found;
    }

    private static OrgTimestamp parsed(String stamp) {
        return Objects.requireNonNull(OrgTimestamp.parse(stamp));
    }

    private void add(Source source, Matcher match) {
        String text = source.text();
        OrgTimestamp stamp = parsed(match.group(1));
        int line = text.lastIndexOf('\n', match.start()) + 1;
        String before = text.substring(Math.max(line, match.start() - 40), match.start())
                .stripTrailing();
        boolean isPlanning = line == text.indexOf('\n') + 1;
        int known = found.size();
        if (before.endsWith("SCHEDULED:")) {
            if (isPlanning && types.contains(":scheduled")) addScheduled(source, stamp);
        } else if (before.endsWith("DEADLINE:")) {
            if (isPlanning && types.contains(":deadline") && lisp.isTrue(DEADLINES)) addDeadline(source, stamp);
        } else if (types.contains(":timestamp") && !(source.isDone() && lisp.isTrue(SKIP_STAMP))) {
            if (match.group(2) != null) addRange(source, stamp, parsed(match.group(2)));
            else for (LocalDate day : days(stamp, first)) row(source, "timestamp", day, "", stamp, "");
            if (found.size() > known && isQuoted(source, line, match.start()))
                found.subList(known, found.size()).clear();
        }
        for (Row row : found.subList(known, found.size())) {
            row.stamp = match.group();
            if (line == 0) row.moved = match.group();
        }
    }

    /** Whether a date is in a comment, in code or in an example. */
    private static boolean isQuoted(Source source, int line, int index) {
        String text = source.text();
        String before = text.substring(line, index);
        if (before.stripLeading().startsWith("# ") || before.stripLeading().startsWith(": ")) return true;
        if (!text.contains("#+") && !before.contains("=") && !before.contains("~")) return false;
        OrgNode node = source.document.contextAt(source.line.begin() + text.codePointCount(0, index));
        return node.within(
                        OrgKind.SRC_BLOCK,
                        OrgKind.EXAMPLE_BLOCK,
                        OrgKind.COMMENT_BLOCK,
                        OrgKind.EXPORT_BLOCK,
                        OrgKind.CODE,
                        OrgKind.VERBATIM)
                != null;
    }

    private boolean isShown(LocalDate day) {
        return !day.isBefore(first) && !day.isAfter(last);
    }

    /** The stamp's own day and its repeats from a day on, as far as they are in the stretch. */
    private Set<LocalDate> days(OrgTimestamp stamp, LocalDate from) {
        Set<LocalDate> days = new LinkedHashSet<>();
        if (isShown(stamp.date())) days.add(stamp.date());
        OrgTimestamp.Interval step = stamp.repeater();
        if (step == null || step.count() == 0) return days;
        Object future = lisp.value(REPEATS);
        LocalDate start = from.isAfter(first) ? from : first;
        long longestHours = step.count() * List.of(1L, 24L, 168L, 744L, 8784L).get("hdwmy".indexOf(step.unit()));
        long passed = ChronoUnit.HOURS.between(
                stamp.start(), (future != T && today.isBefore(start) ? today : start).atStartOfDay());
        for (long times = Math.max(0, passed / longestHours - 1); ; times++) {
            LocalDate day = step.addTo(stamp.start(), times).toLocalDate();
            if (day.isAfter(last) || (day.isAfter(today) && future == NIL)) return days;
            if (!day.isBefore(start)) days.add(day);
            if (day.isAfter(today) && future != T) return days;
        }
    }

    private Row row(
            Source source, String type, LocalDate day, String leader, @Nullable OrgTimestamp timed, String face) {
        Row row = new Row(source, type);
        row.day = day;
        row.leader = leader;
        row.face = source.isDone() ? AgendaFaces.DONE : face;
        if (timed != null && timed.time() != null) {
            row.time = timed.time();
            row.until = timed.until();
        } else timeFromHeading(row, source.line.title());
        found.add(row);
        return row;
    }

    private static void timeFromHeading(Row row, String title) {
        if (title.indexOf(':') < 0 && title.indexOf('m') < 0 && title.indexOf('M') < 0) return;
        Matcher match = TIME.matcher(title.replaceAll("\\[\\[[^\\]]*]|[<\\[]" + DATE + "[>\\]]", ""));
        if (!match.find() || Integer.parseInt(match.group(1)) > 24) return;
        row.time = clock(match, 1);
        row.until = match.group(4) == null ? null : clock(match, 4);
        row.moved = match.group();
    }

    private static LocalTime clock(Matcher match, int group) {
        int hour = Integer.parseInt(match.group(group));
        if (match.group(group + 2) != null)
            hour = hour % 12 + (match.group(group + 2).equalsIgnoreCase("pm") ? 12 : 0);
        return LocalTime.of(hour % 24, match.group(group + 1) == null ? 0 : Integer.parseInt(match.group(group + 1)));
    }

    static long length(OrgTimestamp.Interval interval) {
        return (long)
                (interval.count() * List.of(1 / 24.0, 1.0, 7.0, 30.4, 365.25).get("hdwmy".indexOf(interval.unit())));
    }

    private Set<LocalDate> plannedDays(Source source, OrgTimestamp stamp, String skipIfDone) {
        if (!source.isDone()) return days(stamp, today.plusDays(1));
        return isShown(stamp.date()) && !lisp.isTrue(skipIfDone) ? Set.of(stamp.date()) : Set.of();
    }

    private static String padded(long number, int width) {
        String digits = Long.toString(number);
        return " ".repeat(Math.max(0, width - digits.length())) + digits;
    }

    private void addScheduled(Source source, OrgTimestamp stamp) {
        long delay = stamp.warning() == null ? 0 : length(stamp.warning());
        for (LocalDate day : plannedDays(source, stamp, SKIP_SCHEDULED)) {
            long since = ChronoUnit.DAYS.between(stamp.date(), day);
            if (since >= delay)
                row(
                                        source,
                                        stamp.date().isBefore(today) ? "past-scheduled" : "scheduled",
                                        day,
                                        "Scheduled: ",
                                        stamp,
                                        day.equals(today)
                                                ? AgendaFaces.SCHEDULED_TODAY
                                                : day.isBefore(today) ? AgendaFaces.LATE : AgendaFaces.SCHEDULED)
                                .urgency =
                        99 + since;
        }
        long late = ChronoUnit.DAYS.between(stamp.date(), today);
        if (isShown(today) && !source.isDone() && late > 0 && late >= delay)
            row(source, "past-scheduled", today, "Sched." + padded(late, 2) + "x: ", null, AgendaFaces.LATE).urgency =
                    99 + late;
    }

    private void addDeadline(Source source, OrgTimestamp stamp) {
        for (LocalDate day : plannedDays(source, stamp, SKIP_DEADLINE))
            row(source, "deadline", day, "Deadline:  ", stamp, "org-warning");
        long left = ChronoUnit.DAYS.between(today, stamp.date());
        if (!isShown(today) || source.isDone() || left == 0 || (left > 0 && left > warningDays(source, stamp))) return;
        Row row = left > 0
                ? row(source, "upcoming-deadline", today, "In " + padded(left, 3) + " d.: ", null, AgendaFaces.UPCOMING)
                : row(source, "deadline", today, padded(-left, 2) + " d. ago: ", null, "org-warning");
        row.urgency = -left;
    }

    private long warningDays(Source source, OrgTimestamp stamp) {
        long usual = lisp.longValue("org-deadline-warning-days");
        long days = usual <= 0 ? -usual : stamp.warning() != null ? length(stamp.warning()) : usual;
        Object rule = lisp.value(SKIP_WARNING);
        OrgTimestamp scheduled = rule == NIL ? null : source.data().planned("SCHEDULED");
        if (scheduled == null) return days;
        return rule instanceof Long own
                ? own
                : isSymbol(rule, "pre-scheduled")
                        ? Math.min(days, ChronoUnit.DAYS.between(scheduled.date(), stamp.date()))
                        : 0;
    }

    private void addRange(Source source, OrgTimestamp from, OrgTimestamp to) {
        long count = ChronoUnit.DAYS.between(from.date(), to.date()) + 1;
        for (LocalDate day = from.date().isAfter(first) ? from.date() : first;
                isShown(day) && !day.isAfter(to.date());
                day = day.plusDays(1)) {
            long number = ChronoUnit.DAYS.between(from.date(), day) + 1;
            Row row = row(
                    source,
                    "block",
                    day,
                    count == 1 ? "" : "(" + number + "/" + count + "): ",
                    number == 1 || Objects.equals(from.time(), to.time()) ? from : number == count ? to : null,
                    "");
            if (count == 1 && row.time != null && to.time() != null) row.until = to.time();
        }
    }

    private void addLogged(Source source, Matcher match) {
        String type = match.group(2) != null ? "state" : match.group(1).equals("CLOCK:") ? "clock" : "closed";
        OrgTimestamp stamp = parsed(match.group(3));
        if (!isShown(stamp.date()) || memq(lisp.intern(type), log) == NIL) return;
        String leader = switch (type) {
            case "state" -> "State:     (" + match.group(2) + ")";
            case "clock" -> "Clocked:   (" + Objects.toString(match.group(5), "-") + ")";
            default -> "Closed:    ";
        };
        Row row = row(source, type, stamp.date(), leader, stamp, AgendaFaces.DONE);
        row.urgency = 100_000;
        if (match.group(4) != null) row.until = parsed(match.group(4)).time();
    }
}
