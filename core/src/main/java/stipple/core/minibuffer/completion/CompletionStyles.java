package stipple.core.minibuffer.completion;

import static stipple.core.lisp.builtin.SequenceFunctions_Calls.copySequence;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionBoundaries;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionMetadata;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionMetadataGet;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;

/** Completes text by the first style that has an answer. A style is a pair of Lisp functions. */
@Feature("minibuffer")
public final class CompletionStyles {
    /** The styles to try in turn; see `completion-styles-alist'. */
    @Defvar("(basic partial-completion emacs22)")
    public static final String STYLES = "completion-styles";
    /** Styles that come first for a kind of completion, as (CATEGORY (styles STYLE...)). */
    @Defvar
    static final String CATEGORY_OVERRIDES = "completion-category-overrides";
    /** As `completion-category-overrides', which comes before it. */
    @Defvar("((buffer (styles basic substring)) (unicode-name (styles basic substring)))")
    public static final String CATEGORY_DEFAULTS = "completion-category-defaults";

    private final Lisp lisp;
    /** The style that gave the last answer. */
    private Object answeringStyle = NIL;

    /** The text on either side of point, and what it is to be completed in. */
    public record Query(String before, String after, Object table, Object predicate) {
        static Query at(LispString string, Object table, Object predicate, int point) {
            if (point < 0 || point > string.length()) throw LispError.argsOutOfRange(string, point);
            return new Query(
                    string.substring(0, point).toString(),
                    string.substring(point, string.length()).toString(),
                    table,
                    predicate);
        }

        int point() {
            return before.codePointCount(0, before.length());
        }
    }

    /** The text after completing, and the index of point in it. It is sole if the text was already the only completion. */
    public record Attempt(String text, int point, boolean sole) {}

    /** The candidates, each of which would stand between the prefix and the suffix. */
    public static final class Matches {
        public final String prefix;
        public final String suffix;
        public final List<String> candidates;
        private final Map<String, LispString> shown;
        private final Symbol scoreProperty;

        private Matches(String prefix, String suffix, Map<String, LispString> shown, Symbol scoreProperty) {
            this.prefix = prefix;
            this.suffix = suffix;
            this.shown = shown;
            this.scoreProperty = scoreProperty;
            candidates = List.copyOf(shown.keySet());
        }

        /** How well a loosely matched candidate fits; 0 in the other styles. */
        public double score(String candidate) {
            return scoreOf(shown.getOrDefault(candidate, LispString.of("")), scoreProperty);
        }

        /** A copy of the candidate with the faces that its style gave it. */
        public LispString highlighted(String candidate) {
            LispString text = shown.get(candidate);
            return text == null ? LispString.of(candidate) : text.substring(0, text.length());
        }
    }

    CompletionStyles(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The known styles, each as (NAME TRY-FUNCTION ALL-FUNCTION DESCRIPTION). Both functions take a string, a table, a predicate and the index of point, and answer as `completion-try-completion' and `completion-all-completions' do. */
    @Defvar
    Object completionStylesAlist() {
        return list(
                style("basic", "basic", "Matches a completion by its start, and what follows point."),
                style("partial-completion", "pcm", "Matches a completion by the start of each word."),
                style("emacs21", "emacs21", "Matches a completion by its start."),
                style("emacs22", "emacs22", "Matches a completion by its start, ignoring what follows point."),
                style("substring", "substring", "Matches a completion anywhere in it."),
                style("flex", "flex", "Matches a completion by its characters in order."),
                style("initials", "initials", "Matches a completion by its initials."));
    }

    private Object style(String name, String stem, String description) {
        return list(
                lisp.intern(name),
                lisp.intern("completion-" + stem + "-try-completion"),
                lisp.intern("completion-" + stem + "-all-completions"),
                LispString.of(description));
    }

    /** What the table says of itself under this name, or nil. */
    public Object metadata(Query query, String property) {
        return completionMetadataGet(lisp, metadataOf(query), lisp.intern(property));
    }

    private Object metadataOf(Query query) {
        return completionMetadata(lisp, query.before, query.table, query.predicate);
    }

    /** The matches in the first style that has any, or null. */
    public @Nullable Matches matches(Query query) {
        Object rest = CompletionStyles_Calls.completionAllCompletions(
                lisp,
                query.before + query.after,
                query.table,
                query.predicate,
                query.point(),
                copySequence(lisp, metadataOf(query)));
        boolean keepsRest = isSymbol(answeringStyle, "emacs22");
        Map<String, LispString> shown = new LinkedHashMap<>();
        for (Cons cell : cells(rest)) {
            shown.putIfAbsent(toText(cell.car), toLispString(cell.car));
            rest = cell.cdr;
        }
        if (shown.isEmpty()) return null;
        int end = keepsRest
                ? 0
                : offset(
                        query.after,
                        completionBoundaries(lisp, query.before, query.table, query.predicate, query.after).cdr);
        return new Matches(
                query.before.substring(0, rest == NIL ? 0 : offset(query.before, rest)),
                query.after.substring(end),
                shown,
                lisp.intern(PatternStyles.SCORE));
    }

    /** Completes as far as all the matches agree. Null if nothing matches. */
    public @Nullable Attempt attempt(Query query) {
        String typed = query.before + query.after;
        Object answer = CompletionStyles_Calls.completionTryCompletion(
                lisp, typed, query.table, query.predicate, query.point(), copySequence(lisp, metadataOf(query)));
        if (answer == NIL) return null;
        if (answer == T) return new Attempt(typed, typed.length(), true);
        return new Attempt(toText(car(answer)), offset(toText(car(answer)), cdr(answer)), false);
    }

    /** Where in a Java string the character with this index is. */
    static int offset(String text, Object index) {
        if (toLong(index) < 0 || toLong(index) > text.codePointCount(0, text.length()))
            throw LispError.argsOutOfRange(text, index);
        return text.offsetByCodePoints(0, toInt(index));
    }

    /**
     * Complete STRING, with point at index POINT, in TABLE under PREDICATE, using `completion-styles'. Return
     * (TEXT . POINT); t if it is the only completion already; or nil if there is none. METADATA replaces what TABLE says of itself.
     */
    @Defun
    Object completionTryCompletion(LispString string, Object table, Object predicate, int point, @Opt Object metadata) {
        return firstAnswer(1, string, table, predicate, point, metadata);
    }

    /**
     * Return the completions of STRING, with point at index POINT, in TABLE under PREDICATE, using
     * `completion-styles'. The list ends in the index at which they begin. METADATA replaces what TABLE says of itself.
     */
    @Defun
    Object completionAllCompletions(
            LispString string, Object table, Object predicate, int point, @Opt Object metadata) {
        return firstAnswer(2, string, table, predicate, point, metadata);
    }

    /** Calls the function at this index of each style's entry, until one answers. */
    private Object firstAnswer(
            int function, LispString string, Object table, Object predicate, int point, Object metadata) {
        Query query = Query.at(string, table, predicate, point);
        for (Object style : stylesFor(metadata != NIL ? metadata : metadataOf(query))) {
            Object entry = assq(style, lisp.value("completion-styles-alist"));
            if (entry == NIL) throw LispError.error("Invalid completion style " + style);
            Object answer = lisp.funcall(nth(function, entry), string, table, predicate, point);
            answeringStyle = style;
            if (answer == NIL) continue;
            if (function == 2 && metadata instanceof Cons given && string.length() > 0) adjust(given, style);
            return answer;
        }
        return NIL;
    }

    /** Lets the style that answered change the caller's metadata, which is how `flex' gets its best matches shown first. */
    private void adjust(Cons metadata, Object style) {
        Object adjuster = lisp.get(toSymbol(style), "completion--adjust-metadata");
        if (adjuster != NIL) metadata.cdr = cdr(lisp.funcall(adjuster, metadata));
        else if (isSymbol(style, "flex"))
            for (String order : List.of("cycle-sort-function", "display-sort-function"))
                if (assq(lisp.intern(order), metadata) == NIL)
                    metadata.cdr =
                            cons(cons(lisp.intern(order), lisp.intern("completion--sort-by-score")), metadata.cdr);
    }

    /** Return COMPLETIONS with those first that have the highest `completion-score'. */
    @Defun("completion--sort-by-score")
    List<Object> sortByScore(List<Object> completions) {
        Symbol property = lisp.intern(PatternStyles.SCORE);
        return completions.stream()
                .sorted(Comparator.comparingDouble(name -> -scoreOf(toLispString(name), property)))
                .toList();
    }

    private static double scoreOf(LispString text, Symbol property) {
        return text.hasProperties() && Plists.get(text.properties().plistAt(0), property) instanceof Number score
                ? score.doubleValue()
                : 0;
    }

    /** Return the entry (SETTING . VALUE) that CATEGORY has in `completion-category-overrides' or else `completion-category-defaults'. */
    @Defun("completion--category-override")
    public Object categoryOverride(Object category, Object setting) {
        Object own = assq(setting, cdr(assq(category, lisp.value(CATEGORY_OVERRIDES))));
        return own != NIL ? own : assq(setting, cdr(assq(category, lisp.value(CATEGORY_DEFAULTS))));
    }

    /** Return the styles to try for a table with METADATA. */
    @Defun("completion--styles")
    List<Object> stylesFor(Object metadata) {
        Object category = completionMetadataGet(lisp, metadata, lisp.intern("category"));
        Set<Object> styles = new LinkedHashSet<>(toList(cdr(categoryOverride(category, lisp.intern("styles")))));
        styles.addAll(toList(lisp.value(STYLES)));
        return List.copyOf(styles);
    }
}
