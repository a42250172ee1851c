package stipple.app.writing.org.agenda;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.time.DatePrompt;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Values;

/** Makes the block that goes day by day. */
@Feature("org-agenda")
final class DayLists {
    /** How long the agenda is: `day', `week', `fortnight', `month', `year' or a number of days. */
    @Defvar("week")
    static final String SPAN = "org-agenda-span";

    /** The day on which a week starts, where Sunday is 0; nil starts it today. */
    @Defvar("1")
    static final String WEEKDAY = "org-agenda-start-on-weekday";

    /** The first day, as you would type it, such as "-3d"; nil is today. */
    @Defvar
    static final String START = "org-agenda-start-day";

    /** Non-nil also shows days with no entries. */
    @Defvar("t")
    static final String ALL_DATES = "org-agenda-show-all-dates";

    /** Non-nil shows the lines of `org-agenda-time-grid'. */
    @Defvar("t")
    static final String USE_GRID = "org-agenda-use-time-grid";

    /** When the grid is shown (`daily', `weekly', `today', `require-timed', `remove-match'), its times, and last its text. */
    @Defvar("((daily today require-timed) (800 1000 1200 1400 1600 1800 2000) \"......\" \"----------------\")")
    static final String GRID = "org-agenda-time-grid";

    /** The text of the grid's line for the present time. */
    @Defvar("\"now - - - - - - - - - - - - - - - - - - - - - - - - -\"")
    static final String NOW = "org-agenda-current-time-string";

    /** Non-nil shows the log: t, `only', or a list as in `org-agenda-log-mode-items'. */
    @Defvar
    static final String LOG = "org-agenda-start-with-log-mode";

    private static final List<String> SPANS = List.of("day", "week", "fortnight", "month", "year");
    private static final List<String> LENGTHS = List.of("1", "7", "14");
    private final Lisp lisp;
    private final OrgText text;
    private final Lazy<DatePrompt> dates;
    private final Sources sources;
    private final Arrangement arrangement;

    DayLists(Lisp lisp, OrgText text, Lazy<DatePrompt> dates, Sources sources, Arrangement arrangement) {
        this.lisp = lisp;
        this.text = text;
        this.dates = dates;
        this.sources = sources;
        this.arrangement = arrangement;
    }

    static String span(Object value) {
        String span = value instanceof Long days ? days.toString() : symbolName(value);
        if (LENGTHS.contains(span)) return SPANS.get(LENGTHS.indexOf(span));
        if (SPANS.contains(span) || span.matches("[1-9]\\d{0,3}")) return span;
        throw LispError.userError("Not a span for the agenda: " + span);
    }

    /** The day that is a number of spans after another. */
    static LocalDate after(LocalDate day, String span, long times) {
        if (times < -100_000 || times > 100_000) throw LispError.userError("That date is too far away");
        return switch (span) {
            case "month" -> day.plusMonths(times);
            case "year" -> day.plusYears(times);
            default ->
                day.plusDays(times * Long.parseLong(SPANS.contains(span) ? LENGTHS.get(SPANS.indexOf(span)) : span));
        };
    }

    LocalDate today() {
        return text.now().toLocalDate();
    }

    /** A day from a text as one would type it, or from its number since the year 1. */
    LocalDate day(Object value) {
        if (value == NIL) return today();
        if (value instanceof Long number && number > 0 && number < 3_650_000)
            return LocalDate.of(1, 1, 1).plusDays(number - 1);
        return dates.get().parse(toText(value), null).date();
    }

    List<Row> rows(AgendaView view, AgendaFiles.@Nullable Restriction restriction, boolean leads) {
        String span = view.span.isEmpty() || !leads ? span(lisp.value(SPAN)) : view.span;
        LocalDate first = view.start == null || !leads ? day(lisp.value(START)) : view.start;
        if (span.matches("week|fortnight") && lisp.value(WEEKDAY) instanceof Long weekday)
            first = first.minusDays(Math.floorMod(first.getDayOfWeek().getValue() - weekday, 7));
        if (leads) {
            view.span = span;
            view.start = first;
        }
        LocalDate last = after(first, span, 1).minusDays(1);
        LocalDate today = today();
        List<Row> found = sources.collect(restriction, new DatedEntries(lisp, first, last, today, lisp.value(LOG))::of);
        Map<Buffer, Integer> files = new HashMap<>();
        for (Row row : found) files.putIfAbsent(row.source().buffer, files.size());
        found.sort(Comparator.comparingInt(row -> 100 * files.getOrDefault(row.source().buffer, 0)
                + DatedEntries.ORDER.indexOf(row.type.substring(row.type.indexOf('-') + 1))));
        Map<LocalDate, List<Row>> byDay =
                found.stream().collect(Collectors.groupingBy(row -> Objects.requireNonNull(row.day)));
        String name = SPANS.contains(span) ? Character.toUpperCase(span.charAt(0)) + span.substring(1) : span + " days";
        String weeks = week(first).equals(week(last)) ? week(first) : week(first) + "-" + week(last);
        List<Row> rows = new ArrayList<>(List.of(Row.plain(
                "header",
                name + "-agenda" + (span.equals("year") ? "" : " (" + weeks + ")") + ":",
                AgendaFaces.STRUCTURE)));
        for (LocalDate day = first; !day.isAfter(last); day = day.plusDays(1)) {
            lisp.pollQuit();
            List<Row> entries = new ArrayList<>(byDay.getOrDefault(day, List.of()));
            if (entries.isEmpty() && !lisp.isTrue(ALL_DATES)) continue;
            entries.addAll(grid(entries, day.equals(today), first.equals(last)));
            int begin = rows.size();
            rows.add(dayLine(day, today));
            rows.addAll(arrangement.arrange(entries, "agenda"));
            for (Row row : rows.subList(begin, rows.size())) row.day = day;
        }
        return rows;
    }

    private static String week(LocalDate day) {
        return "W%02d".formatted(day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
    }

    private static String capitalized(Enum<?> name) {
        return name.name().charAt(0) + name.name().substring(1).toLowerCase(Locale.ROOT);
    }

    private static Row dayLine(LocalDate day, LocalDate today) {
        int weekday = day.getDayOfWeek().getValue();
        String line = "%-10s %2d %s %4d%s"
                .formatted(
                        capitalized(day.getDayOfWeek()),
                        day.getDayOfMonth(),
                        capitalized(day.getMonth()),
                        day.getYear(),
                        weekday == 1 ? " " + week(day) : "");
        return Row.plain(
                "day",
                line,
                day.equals(today) ? AgendaFaces.TODAY : weekday > 5 ? AgendaFaces.WEEKEND : AgendaFaces.DATE);
    }

    private List<Row> grid(List<Row> entries, boolean isToday, boolean isAlone) {
        Object grid = lisp.value(GRID);
        List<String> when = toList(car(grid)).stream().map(Values::symbolName).toList();
        List<Row> lines = new ArrayList<>();
        if (!lisp.isTrue(USE_GRID)
                || !(when.contains("weekly")
                        || (isToday && when.contains("today"))
                        || (isAlone && when.contains("daily")))) return lines;
        if (when.contains("require-timed") && entries.stream().allMatch(row -> row.time == null)) return lines;
        for (Object number : toList(cadr(grid))) {
            LocalTime time = LocalTime.MIDNIGHT.plusHours(toLong(number) / 100).plusMinutes(toLong(number) % 100);
            if (!when.contains("remove-match") || entries.stream().noneMatch(row -> time.equals(row.time)))
                lines.add(gridLine(time, toText(nth(3, grid)), AgendaFaces.GRID));
        }
        if (isToday) lines.add(gridLine(text.now().toLocalTime(), lisp.textValue(NOW), AgendaFaces.NOW));
        return lines;
    }

    private static Row gridLine(LocalTime time, String text, String face) {
        Row row = Row.plain("grid", text, face);
        row.time = time;
        return row;
    }
}
