package stipple.app.writing.org.agenda;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.TagMatch;
import stipple.app.writing.org.entry.TagMatches;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Values;

/** Makes the blocks that list tasks, matches and search results. */
@Feature("org-agenda")
final class MatchLists {
    /** Which scheduled tasks the TODO list leaves out: nil, `all', `past' or `future'. */
    @Defvar
    static final String IGNORE_SCHEDULED = "org-agenda-todo-ignore-scheduled";

    /** Which tasks with deadlines the TODO list leaves out: nil, `all', `past', `future', `near' or `far'. */
    @Defvar
    static final String IGNORE_DEADLINES = "org-agenda-todo-ignore-deadlines";

    /** Non-nil leaves all tasks with dates out of the TODO list. */
    @Defvar
    static final String IGNORE_DATED = "org-agenda-todo-ignore-with-date";

    /** Nil leaves the tasks under a task out of the TODO list. */
    @Defvar("t")
    static final String SUBLEVELS = "org-agenda-todo-list-sublevels";

    /** A match for projects, then the keywords, the tags and a regexp that show in its subtree that one is not stuck. */
    @Defvar("(\"+LEVEL=2/-DONE\" (\"TODO\" \"NEXT\" \"NEXTACTION\") nil \"\")")
    static final String STUCK = "org-stuck-projects";

    private static final Pattern WORD = Pattern.compile("([-+]?)(?:\\{(.*?)}(?=\\s|$)|\"([^\"]*)\"|(\\S+))");
    private final Lisp lisp;
    private final OrgText text;
    private final Sources sources;
    private final Arrangement arrangement;
    private final Lazy<TagMatches> tagMatches;
    private final Matching matching;

    MatchLists(
            Lisp lisp,
            OrgText text,
            Sources sources,
            Arrangement arrangement,
            Lazy<TagMatches> tagMatches,
            Matching matching) {
        this.lisp = lisp;
        this.text = text;
        this.sources = sources;
        this.arrangement = arrangement;
        this.tagMatches = tagMatches;
        this.matching = matching;
    }

    List<Row> rows(AgendaView.Block block, AgendaFiles.@Nullable Restriction restriction, boolean isAlone) {
        String match = block.match();
        String kind = block.kind().matches("todo|search") ? block.kind() : "tags";
        Set<String> states = new LinkedHashSet<>();
        Set<Buffer> seen = new HashSet<>();
        Predicate<Source> test = switch (block.kind()) {
            case "todo" -> tasks(match);
            case "search" -> search(match);
            case "stuck" -> stuck();
            default ->
                block.kind().equals("tags") ? tagged(match) : tagged(match).and(Source::isOpen);
        };
        List<Row> found = sources.collect(restriction, source -> {
            if (seen.add(source.buffer))
                source.document.settings().todoStates().forEach(state -> states.add(state.name()));
            if (!test.test(source)) return List.of();
            Row row = new Row(source, kind.equals("tags") ? "tagsmatch" : kind);
            if (source.isDone()) row.face = AgendaFaces.DONE;
            return List.of(row);
        });
        List<Row> rows = new ArrayList<>(List.of(Row.plain(
                "header",
                switch (block.kind()) {
                    case "todo" -> "Global list of TODO items of type: " + (match.isEmpty() ? "ALL" : match);
                    case "search" -> "Search words: " + match;
                    case "stuck" -> "List of stuck projects: ";
                    default -> "Headlines with TAGS match: " + match;
                },
                AgendaFaces.STRUCTURE)));
        if (isAlone && !block.kind().equals("stuck"))
            rows.add(Row.plain("hint", hint(kind, List.copyOf(states)), AgendaFaces.STRUCTURE));
        rows.addAll(arrangement.arrange(found, kind));
        return rows;
    }

    private static String hint(String kind, List<String> states) {
        if (kind.equals("tags")) return "Press ‘C-u r’ to search again";
        if (kind.equals("search"))
            return "Press ‘[’, ‘]’ to add/sub word, ‘{’, ‘}’ to add/sub regexp, ‘C-u r’ for a fresh search";
        StringBuilder hint = new StringBuilder("Press ‘N r’ (e.g. ‘0 r’) to search again: (0)[ALL]");
        for (int i = 0; i < states.size(); i++) hint.append(" (" + (i + 1) + ")" + states.get(i));
        return hint.toString();
    }

    private Predicate<Source> tagged(String match) {
        TagMatch compiled = tagMatches.get().compile(match);
        return source -> compiled.test(source.document, source.line.begin());
    }

    private Predicate<Source> tasks(String match) {
        List<String> wanted = List.of(match.split("\\|", -1));
        Predicate<Source> test = source -> match.isEmpty()
                ? source.isOpen()
                : source.line.todo() != null && (match.equals("*") || wanted.contains(source.line.todo()));
        LocalDate today = text.now().toLocalDate();
        return test.and(source -> {
            if (!lisp.isTrue(SUBLEVELS))
                for (Source each = source.parent; each != null; each = each.parent) if (test.test(each)) return false;
            return !(lisp.isTrue(IGNORE_DATED)
                            && DatedEntries.ACTIVE.matcher(source.text()).find())
                    && !isIgnored(source, "SCHEDULED", lisp.value(IGNORE_SCHEDULED), today)
                    && !isIgnored(source, "DEADLINE", lisp.value(IGNORE_DEADLINES), today);
        });
    }

    private boolean isIgnored(Source source, String keyword, Object rule, LocalDate today) {
        OrgTimestamp stamp = rule == NIL ? null : source.data().planned(keyword);
        if (stamp == null) return false;
        long left = ChronoUnit.DAYS.between(today, stamp.date());
        if (rule instanceof Long days) return days >= 0 ? left >= days : left <= days;
        boolean isNear = left
                <= (stamp.warning() != null
                        ? DatedEntries.length(stamp.warning())
                        : Math.abs(lisp.longValue("org-deadline-warning-days")));
        return switch (symbolName(rule)) {
            case "all" -> true;
            case "past" -> left <= 0;
            case "future" -> left > 0;
            case "far" -> !isNear;
            default -> keyword.equals("SCHEDULED") || isNear;
        };
    }

    /** A phrase, or words and {regexps} that start with + or -. Before them, * searches headings, ! open tasks, and : whole words. */
    private Predicate<Source> search(String query) {
        String words = query.replaceFirst("^\\*?!?:?", "");
        String flags = query.substring(0, query.length() - words.length());
        Function<Source, String> scope =
                source -> flags.contains("*") ? source.document.line(source.line.begin()) : source.text();
        List<Predicate<String>> tests = new ArrayList<>();
        if (!words.matches("(?s)[-+{].*")) tests.add(phrase(words, false));
        else
            for (Matcher word = WORD.matcher(words); word.find(); ) {
                String regexp = word.group(2);
                Predicate<String> test = regexp != null
                        ? entry -> matching.matches(LispString.of(regexp), LispString.of(entry))
                        : phrase(Objects.requireNonNullElse(word.group(3), word.group(4)), flags.contains(":"));
                tests.add(word.group(1).equals("-") ? test.negate() : test);
            }
        return source -> (!flags.contains("!") || source.isOpen())
                && tests.stream().allMatch(test -> test.test(scope.apply(source)));
    }

    private static Predicate<String> phrase(String words, boolean isWhole) {
        String edge = isWhole ? "\\b" : "";
        return Pattern.compile(OrgSettings.split(words).stream()
                        .map(Pattern::quote)
                        .collect(Collectors.joining("\\s+", "(?iU)" + edge, edge)))
                .asPredicate();
    }

    private Predicate<Source> stuck() {
        Object rule = lisp.value(STUCK);
        List<String> states = toList(nth(1, rule)).stream().map(Values::toText).toList();
        List<String> tags = toList(nth(2, rule)).stream().map(Values::toText).toList();
        return tagged(toText(car(rule))).and(source -> {
            OrgDocument document = source.document;
            long end = document.subtreeEnd(source.line.begin());
            for (long heading : document.headings(source.line.begin(), end)) {
                Headline line = document.headline(heading);
                if (line.todo() != null
                        && (states.contains(line.todo())
                                || (states.contains("*") && !document.settings().isDone(line.todo())))) return false;
                if (line.tags().stream().anyMatch(tag -> tags.contains(tag) || tags.contains("*"))) return false;
            }
            return !(nth(3, rule) instanceof LispString regexp
                    && regexp.length() > 0
                    && matching.matches(regexp, LispString.of(document.text(source.line.begin(), end))));
        });
    }
}
