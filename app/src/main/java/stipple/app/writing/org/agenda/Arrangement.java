package stipple.app.writing.org.agenda;

import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.OrgPriorities;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.app.writing.org.time.OrgDurations;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Sorts the rows of a block, and words what stands before each heading. */
@Feature("org-agenda")
final class Arrangement {
    /** What stands before each heading, or that for each kind of view: %c category, %t time, %s why it is listed, %e effort, %l level, %b the headings above, %T last tag. */
    @Defvar(
            "((agenda . \" %i %-12:c%?-12t% s\") (todo . \" %i %-12:c\") (tags . \" %i %-12:c\") (search . \" %i %-12:c\"))")
    static final String PREFIX = "org-agenda-prefix-format";

    /** How entries are ordered, or that for each kind of view: time, priority, category, tag, todo-state, effort, alpha, scheduled, deadline or timestamp, each with -up or -down. */
    @Defvar(
            "((agenda time-up priority-down category-keep) (todo priority-down category-keep) (tags priority-down category-keep) (search category-keep))")
    static final String SORTING = "org-agenda-sorting-strategy";

    /** The most entries that a list or a day shows, or nil. */
    @Defvar
    static final String MOST = "org-agenda-max-entries";

    private static final Pattern FIELD = Pattern.compile("%(\\?)?(-?\\d{1,3})?(?:\\.\\d+)?([ .,;:!|/-]?)([a-zA-Z(])");
    private final Lisp lisp;

    Arrangement(Lisp lisp) {
        this.lisp = lisp;
    }

    private Object forKind(String variable, String kind) {
        Object value = lisp.value(variable);
        return value instanceof Cons all && all.car instanceof Cons ? cdr(assq(lisp.intern(kind), value)) : value;
    }

    List<Row> arrange(List<Row> rows, String kind) {
        long lowest = lisp.longValue(OrgPriorities.LOWEST);
        long usual = lisp.longValue(OrgPriorities.DEFAULT);
        for (Row row : rows)
            if (row.source != null)
                row.urgency += 1000
                        * (lowest
                                - (row.source.line.priority() == null
                                        ? usual
                                        : OrgPriorities.rank(row.source.line.priority())));
        // With no comparator of its own, this holds all rows equal.
        Comparator<Row> order = Comparator.nullsFirst(null);
        for (Object rule : toList(forKind(SORTING, kind))) order = order.thenComparing(order(symbolName(rule)));
        List<Row> sorted = new ArrayList<>();
        long room = lisp.value(MOST) instanceof Long most ? most : Long.MAX_VALUE;
        for (Row row : rows.stream().sorted(order).toList()) if (row.source == null || room-- > 0) sorted.add(row);
        String format = forKind(PREFIX, kind) instanceof LispString own ? own.toString() : "  %-12:c%?-12t% s";
        List<java.util.regex.MatchResult> fields =
                FIELD.matcher(format).results().toList();
        for (Row row : sorted) row.prefix = prefix(row, format, fields) + row.prefix;
        return sorted;
    }

    private static Comparator<Row> order(String rule) {
        Comparator<Row> order = switch (rule.replaceFirst("-(?:up|down)$", "")) {
            case "category-keep", "habit" -> Comparator.nullsFirst(null);
            case "time" -> Comparator.comparing(row -> row.time == null ? LocalTime.MAX : row.time);
            case "priority", "urgency" -> Comparator.comparingLong(row -> row.urgency);
            case "category" -> bySource(Source::category);
            case "alpha" -> bySource(source -> source.line.title().toLowerCase(Locale.ROOT));
            case "tag" -> bySource(source -> source.allTags().isEmpty() ? "\uffff" : lastTag(source));
            case "effort" -> bySource(source -> source.effort() < 0 ? Double.MAX_VALUE : source.effort());
            case "todo-state" ->
                bySource(source -> source.line.todo() == null
                        ? Integer.MAX_VALUE
                        : source.document
                                        .settings()
                                        .todoStates()
                                        .indexOf(source.document.settings().todoState(source.line.todo()))
                                + (source.isDone() ? 10_000 : 0));
            case "scheduled" ->
                bySource(source -> moment(source.data().planning().get("SCHEDULED")));
            case "deadline" ->
                bySource(source -> moment(source.data().planning().get("DEADLINE")));
            case "timestamp", "ts" -> bySource(source -> moment(source.text()));
            default -> throw LispError.userError("Invalid value " + rule + " in " + SORTING);
        };
        return rule.endsWith("-down") ? order.reversed() : order;
    }

    private static LocalDateTime moment(@Nullable String text) {
        OrgTimestamp stamp = OrgTimestamp.parse(text);
        return stamp == null ? LocalDateTime.MAX : stamp.start();
    }

    private static <K extends Comparable<? super K>> Comparator<Row> bySource(Function<Source, K> key) {
        Map<Source, K> known = new HashMap<>();
        return (a, b) -> a.source == null || b.source == null
                ? Boolean.compare(a.source == null, b.source == null)
                : known.computeIfAbsent(a.source, key).compareTo(known.computeIfAbsent(b.source, key));
    }

    private static String lastTag(Source source) {
        List<String> tags = source.allTags();
        return tags.isEmpty() ? "" : tags.get(tags.size() - 1);
    }

    private static String prefix(Row row, String format, List<java.util.regex.MatchResult> fields) {
        StringBuilder prefix = new StringBuilder();
        int done = 0;
        for (var field : fields) {
            prefix.append(format, done, field.start());
            done = field.end();
            String value = field(row, field.group(4).charAt(0));
            if (!value.isEmpty()) value += field.group(3);
            else if (field.group(1) != null) continue;
            int width = field.group(2) == null ? 0 : Integer.parseInt(field.group(2));
            String padding = " ".repeat(Math.max(0, Math.abs(width) - OrgText.width(value)));
            prefix.append(width < 0 ? value + padding : padding + value);
        }
        return prefix + format.substring(done);
    }

    private static String field(Row row, char letter) {
        Source source = row.source;
        if (letter == 't') return times(row);
        if (source == null) return "";
        return switch (letter) {
            case 'c' -> source.category();
            case 's' -> row.leader;
            case 'i' -> "";
            case 'e' -> Objects.toString(source.data().property("Effort"), "");
            case 'l' -> " ".repeat(source.line.level());
            case 'T' -> lastTag(source);
            case 'b' -> {
                StringBuilder path = new StringBuilder();
                for (Source each = source.parent; each != null; each = each.parent)
                    path.insert(0, each.line.title() + "->");
                yield path.toString();
            }
            default -> throw LispError.userError("%" + letter + " is not supported in " + PREFIX);
        };
    }

    static String times(Row row) {
        if (row.time == null) return "";
        return (row.time.getHour() < 10 ? " " : "")
                + clock(row.time)
                + (row.until == null ? "......" : "-" + clock(row.until));
    }

    private static String clock(LocalTime time) {
        return OrgDurations.hoursAndMinutes(time.toSecondOfDay() / 60);
    }
}
