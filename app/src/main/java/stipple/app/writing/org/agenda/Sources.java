package stipple.app.writing.org.agenda;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.OrgProperties;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;

/** Finds the entries that a view may show. */
@Feature("org-agenda")
final class Sources {
    /** A function or form, run at each entry that a view would show. If it returns a position, all up to there is left out. */
    @Defvar
    static final String SKIP = "org-agenda-skip-function";

    /** Like `org-agenda-skip-function', for all views. */
    @Defvar
    static final String SKIP_GLOBAL = "org-agenda-skip-function-global";

    /** Non-nil leaves out trees with the ARCHIVE tag. */
    @Defvar("t")
    static final String SKIP_ARCHIVED = "org-agenda-skip-archived-trees";

    /** Non-nil leaves out trees that start with COMMENT. */
    @Defvar("t")
    static final String SKIP_COMMENTS = "org-agenda-skip-comment-trees";

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;
    private final OrgProperties properties;
    private final AgendaFiles files;

    Sources(Lisp lisp, Buffers buffers, OrgText text, OrgProperties properties, AgendaFiles files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
        this.properties = properties;
        this.files = files;
    }

    /** The rows that a function, which runs in each file's buffer, makes of the entries. */
    List<Row> collect(AgendaFiles.@Nullable Restriction restriction, Function<Source, List<Row>> finder) {
        List<Row> rows = new ArrayList<>();
        for (Buffer buffer :
                restriction != null && restriction.buffer().isLive() ? List.of(restriction.buffer()) : files.open())
            try (Restore selected = buffers.select(buffer)) {
                scan(restriction == null ? null : restriction.subtree(), finder, rows);
            }
        return rows;
    }

    private void scan(@Nullable Marker subtree, Function<Source, List<Row>> finder, List<Row> rows) {
        OrgDocument document = text.document();
        String category = Objects.toString(properties.get(document, 0, "CATEGORY", true));
        boolean skipsArchived = lisp.isTrue(SKIP_ARCHIVED);
        boolean skipsComments = lisp.isTrue(SKIP_COMMENTS);
        boolean asksLisp = lisp.isTrue(SKIP) || lisp.isTrue(SKIP_GLOBAL);
        if (skipsArchived && document.settings().fileTags().contains("ARCHIVE")) return;
        long from = subtree == null || !subtree.isSet() ? 0 : document.headingAt(subtree.position());
        long to = document.subtreeEnd(from);
        Source source = null;
        for (long heading : document.headings(1, to)) {
            lisp.pollQuit();
            while (source != null && source.line.level() >= document.level(heading)) source = source.parent;
            source = new Source(text.buffer(), document, heading, source, category);
            if ((skipsArchived && source.line.isArchived()) || (skipsComments && source.line.commented()))
                from = Math.max(from, document.subtreeEnd(heading));
            if (heading < from) continue;
            List<Row> found = finder.apply(source);
            if (asksLisp && !found.isEmpty()) from = skipped(heading);
            if (heading >= from) rows.addAll(found);
        }
    }

    private long skipped(long heading) {
        for (String variable : List.of(SKIP_GLOBAL, SKIP))
            try (Restore back = text.visit(heading)) {
                Object rule = lisp.value(variable);
                Object end = lisp.isFunction(rule) ? lisp.funcall(rule) : lisp.eval(rule);
                if (end != NIL) return Math.max(heading + 1, toLong(end));
            }
        return 0;
    }

    /** Return the end of this entry if one of CONDITIONS holds: `scheduled', `deadline', `timestamp', `regexp' REGEXP or `todo' KEYWORDS, or one of those with "not" before it. KEYWORDS is a list, `todo', `done' or `any'. */
    @Defun
    Object orgAgendaSkipEntryIf(Object... conditions) {
        return skipIf(text.document().entryEnd(text.heading()), conditions);
    }

    /** Like `org-agenda-skip-entry-if', with the same CONDITIONS, for the whole subtree. */
    @Defun
    Object orgAgendaSkipSubtreeIf(Object... conditions) {
        return skipIf(text.document().subtreeEnd(text.heading()), conditions);
    }

    private Object skipIf(long end, Object[] conditions) {
        OrgDocument document = text.document();
        String entry = document.text(text.heading(), end);
        for (Object rest = list(conditions); rest != NIL; rest = cdr(rest)) {
            String name = symbolName(car(rest));
            if (name.endsWith("regexp") || name.endsWith("todo")) rest = cdr(rest);
            Object argument = car(rest);
            boolean holds = switch (name.replaceFirst("^not", "")) {
                case "scheduled" -> entry.contains("SCHEDULED: <");
                case "deadline" -> entry.contains("DEADLINE: <");
                case "timestamp" -> DatedEntries.ACTIVE.matcher(entry).find();
                case "regexp" -> stringMatchP(lisp, toText(argument), LispString.of(entry)) != null;
                case "todo" ->
                    Arrays.stream(document.headings(text.heading(), end))
                            .mapToObj(heading -> document.headline(heading).todo())
                            .anyMatch(state -> state != null && isAmong(state, argument));
                default -> throw LispError.error("Unknown condition for skipping: " + name);
            };
            if (holds != name.startsWith("not")) return end;
        }
        return NIL;
    }

    private boolean isAmong(String state, Object wanted) {
        if (wanted instanceof Cons)
            return toList(wanted).stream().map(Values::toText).anyMatch(each -> each.equals(state) || each.equals("*"));
        return isSymbol(wanted, "any") || isSymbol(wanted, text.settings().isDone(state) ? "done" : "todo");
    }
}
