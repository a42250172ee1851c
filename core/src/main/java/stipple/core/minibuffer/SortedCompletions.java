package stipple.core.minibuffer;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.MinibufferHistory_Calls.minibufferHistoryValue;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionMetadata;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionMetadataGet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.minibuffer.completion.CompletionStyles;
import stipple.core.minibuffer.completion.PatternStyles;

/** The completions of a text with the likeliest first, and cycling through them. */
@Feature("minibuffer")
final class SortedCompletions {
    /** What the function of this name last returned here, until the text changes. */
    @Defvar(local = true)
    static final String KEPT = "completion-all-sorted-completions";

    /** Non-nil while completing again would put in the next completion. */
    @Defvar(local = true)
    static final String CYCLING = "completion-cycling";

    /** If there are at most this many completions, TAB goes through them in turn. Nil means never, and t always. */
    @Defvar
    static final String THRESHOLD = "completion-cycle-threshold";

    private static final String FLUSH = "completion--flush-all-sorted-completions";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Minibuffers minibuffers;
    private final CompletionStyles styles;
    private final PatternStyles patternStyles;

    SortedCompletions(
            Lisp lisp, Buffers buffers, Minibuffers minibuffers, CompletionStyles styles, PatternStyles patternStyles) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.minibuffers = minibuffers;
        this.styles = styles;
        this.patternStyles = patternStyles;
    }

    /** The text of the minibuffer, or that between the positions, with the table of the completion in progress. */
    CompletionField field(@Nullable Long start, @Nullable Long end) {
        Buffer buffer = buffers.current();
        return CompletionField.in(
                buffer,
                start == null ? minibuffers.minibufferPromptEnd() : start,
                end == null ? buffer.end() : end,
                lisp.value(CompletingRead.TABLE),
                lisp.value(CompletingRead.PREDICATE),
                lisp.value(Completer.EXTRA_PROPERTIES));
    }

    /**
     * Return the completions of the minibuffer's text, or of that from START to END: by fit, then the default, then the
     * recently used, then the shortest. The list ends in the index in the text at which they begin.
     */
    @Defun
    Object completionAllSortedCompletions(@Nullable Long start, @Nullable Long end) {
        if (lisp.isTrue(KEPT)) return lisp.value(KEPT);
        CompletionField field = field(start, end);
        CompletionStyles.Query query = new CompletionStyles.Query(field.text(), "", field.table(), field.predicate());
        CompletionStyles.Matches matches = styles.matches(query);
        if (matches == null) return NIL;
        List<Object> names = new ArrayList<>();
        for (String name : ranked(query, matches)) names.add(matches.highlighted(name));
        return keep(
                names.isEmpty()
                        ? NIL
                        : listOf(names, (long) matches.prefix.codePointCount(0, matches.prefix.length())));
    }

    private List<String> ranked(CompletionStyles.Query query, CompletionStyles.Matches matches) {
        boolean files = isSymbol(styles.metadata(query, "category"), "file");
        List<String> names =
                new ArrayList<>(files ? patternStyles.withoutIgnoredFiles(matches.candidates) : matches.candidates);
        Map<String, Integer> recency = new HashMap<>();
        recency.put(Minibuffers.firstDefault(lisp.value(Minibuffers.DEFAULT)).toString(), -1);
        Object order = styles.metadata(query, "cycle-sort-function");
        if (order == NIL) {
            names.sort(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
            if (buffers.current() == minibuffers.active())
                for (Object answer : minibufferHistoryValue(lisp))
                    recency.putIfAbsent(answer.toString(), recency.size());
        } else {
            Object sorted =
                    lisp.funcall(order, names.stream().map(matches::highlighted).toList());
            names.clear();
            for (Object name : toList(sorted)) names.add(toText(name));
        }
        names.sort(Comparator.comparingDouble(matches::score)
                .reversed()
                .thenComparingInt(name -> recency.getOrDefault(matches.prefix + name, Integer.MAX_VALUE)));
        if (lisp.isTrue("fido-mode")
                && query.before().equals(matches.prefix)
                && matches.candidates.contains("./")
                && !names.contains("./")) names.add(0, "./");
        return names;
    }

    Object keep(Object sorted) {
        lisp.set(KEPT, sorted);
        addHook(lisp, lisp.intern("after-change-functions"), lisp.intern(FLUSH), NIL, true);
        return sorted;
    }

    /** Forget the sorted completions of this buffer. It serves in `after-change-functions', whatever the CHANGE. */
    @Defun(FLUSH)
    void flush(Object... unusedChange) {
        removeHook(lisp, lisp.intern("after-change-functions"), lisp.intern(FLUSH), true);
        lisp.set(KEPT, NIL);
        lisp.set(CYCLING, NIL);
    }

    /** Return `completion-cycle-threshold', or what the category in METADATA has under `cycle' in its place. */
    @Defun("completion--cycle-threshold")
    Object threshold(Object metadata) {
        Object override = styles.categoryOverride(
                completionMetadataGet(lisp, metadata, lisp.intern("category")), lisp.intern("cycle"));
        return override == NIL ? lisp.value(THRESHOLD) : cdr(override);
    }

    /** Whether the completions of the field are several, and few enough to go through in turn. */
    boolean areFew(CompletionField field) {
        Object most = threshold(completionMetadata(lisp, field.query().before(), field.table(), field.predicate()));
        if (most == NIL) return false;
        flush();
        int count = Sorted.of(SortedCompletions_Calls.completionAllSortedCompletions(lisp, field.start(), field.end()))
                .names
                .size();
        return count > 1 && (!(most instanceof Long limit) || count <= limit);
    }

    /**
     * Replace the minibuffer's text, or that from START to END, by its likeliest completion; when repeated, by the next,
     * unless DONT-CYCLE. Return nil if there is none.
     */
    @Command
    boolean minibufferForceComplete(@Nullable Long start, @Nullable Long end, boolean dontCycle) {
        CompletionField field = field(start, end);
        Sorted sorted =
                Sorted.of(SortedCompletions_Calls.completionAllSortedCompletions(lisp, field.start(), field.end()));
        if (sorted.names.isEmpty()) return false;
        String name = toText(sorted.names.get(0));
        field.between(Math.min(field.start() + sorted.base, field.end()), field.end())
                .replace(name, name.length());
        flush();
        if (!dontCycle && sorted.names.size() > 1) {
            keep(sorted.startingAt(1));
            lisp.set(CYCLING, T);
        }
        return true;
    }

    /** A value of completion-all-sorted-completions, taken apart. */
    record Sorted(List<Object> names, long base) {
        static Sorted of(Object list) {
            List<Object> names = new ArrayList<>();
            Object rest = list;
            for (Cons cell : cells(list)) {
                names.add(cell.car);
                rest = cell.cdr;
            }
            return new Sorted(names, rest == NIL ? 0 : toLong(rest));
        }

        Object startingAt(int index) {
            List<Object> rotated = new ArrayList<>(names);
            Collections.rotate(rotated, -index);
            return rotated.isEmpty() ? NIL : listOf(rotated, base);
        }
    }
}
