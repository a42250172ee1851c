package stipple.core.minibuffer.completion;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.allCompletions;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionBoundaries;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionMetadata;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** The ways in which typed text may match a completion: as its start, by its words, as a part of it, or loosely. */
@Feature("minibuffer")
public final class CompletionStyles {
    /** The styles to try in turn: basic, partial-completion, emacs22, substring, initials and flex. */
    @Defvar("(basic partial-completion emacs22)")
    public static final String STYLES = "completion-styles";
    /** Styles that come first for a kind of completion, as (CATEGORY (styles STYLE...)). */
    @Defvar
    static final String CATEGORY_OVERRIDES = "completion-category-overrides";
    /** As `completion-category-overrides', which comes before it. */
    @Defvar("((buffer (styles basic substring)) (unicode-name (styles basic substring)))")
    public static final String CATEGORY_DEFAULTS = "completion-category-defaults";

    private final Lisp lisp;

    /** The text on either side of point, and what it is to be completed in. Metadata, if not nil, stands for the table's own. */
    public record Query(String before, String after, Object table, Object predicate, Object metadata) {
        public Query(String before, String after, Object table, Object predicate) {
            this(before, after, table, predicate, NIL);
        }
    }

    /** The text after completing, and the index of point in it. It is sole if the text was already the only completion. */
    public record Attempt(String text, int point, boolean sole) {}

    /** The candidates, each of which would stand between the prefix and the suffix. */
    public static final class Matches {
        public final String prefix;
        public final String suffix;
        public final List<String> candidates = new ArrayList<>();
        private final String style;
        private final CompletionPattern pattern;

        private Matches(String prefix, String suffix, String style, CompletionPattern pattern) {
            this.prefix = prefix;
            this.suffix = suffix;
            this.style = style;
            this.pattern = pattern;
        }

        /** How well a loosely matched candidate fits; 0 in the other styles. */
        public double score(String candidate) {
            return style.equals("flex") ? pattern.score(candidate) : 0;
        }

        /** The candidate with faces on what was typed, and on the first character that tells it from others. */
        public LispString highlighted(Lisp lisp, String candidate) {
            LispString text = LispString.of(candidate);
            int[] places = Objects.requireNonNull(pattern.match(candidate));
            int end = 0;
            for (int i = 0; i < places.length; i++) {
                end = candidate.codePointCount(
                        0, places[i] + pattern.pieces().get(i).length());
                addFace(lisp, text, candidate.codePointCount(0, places[i]), end, "completions-common-part");
            }
            addFace(lisp, text, end, Math.min(end + 1, text.length()), "completions-first-difference");
            return text;
        }

        private static void addFace(Lisp lisp, LispString text, int from, int to, String face) {
            if (from < to)
                text.setProperties(
                        text.properties().update(from, to, plist -> list(lisp.intern("face"), lisp.intern(face))));
        }
    }

    /** The part of a completion that has been typed. */
    @Defface("((((class color) (background dark)) :foreground \"lightblue\") (((class color)) :foreground \"blue3\"))")
    static final String COMMON_FACE = "completions-common-part";
    /** The first character of a completion that has not been typed. */
    @Defface("((t :inherit bold))")
    static final String DIFFERENCE_FACE = "completions-first-difference";

    CompletionStyles(Lisp lisp) {
        this.lisp = lisp;
    }

    /** What the table says of itself under this name, or nil. */
    public Object metadata(Query query, String property) {
        return CompletionTables.completionMetadataGet(
                query.metadata != NIL
                        ? query.metadata
                        : completionMetadata(lisp, LispString.of(query.before), query.table, query.predicate),
                lisp.intern(property));
    }

    /** The matches in the first style that has any, or null. */
    public @Nullable Matches matches(Query query) {
        Object category = metadata(query, "category");
        Set<Object> styles = new LinkedHashSet<>();
        for (String variable : List.of(CATEGORY_OVERRIDES, CATEGORY_DEFAULTS))
            if (styles.isEmpty())
                styles.addAll(toList(cdr(assq(lisp.intern("styles"), cdr(assq(category, lisp.value(variable)))))));
        styles.addAll(toList(lisp.value(STYLES)));
        for (Object style : styles) {
            Matches found = matches(symbolName(style), query);
            if (!found.candidates.isEmpty()) return found;
        }
        return null;
    }

    private Matches matches(String style, Query query) {
        Cons bounds = completionBoundaries(
                lisp, LispString.of(query.before), query.table, query.predicate, LispString.of(query.after));
        int start = query.before.offsetByCodePoints(0, toInt(bounds.car));
        int end = style.equals("emacs22") ? 0 : query.after.offsetByCodePoints(0, toInt(bounds.cdr));
        CompletionPattern pattern = CompletionPattern.of(
                style,
                query.before.substring(start),
                query.after.substring(0, end),
                lisp.isTrue(CompletionTables.IGNORE_CASE));
        if (pattern == null) throw LispError.error("Invalid completion style " + style);
        Matches found = new Matches(query.before.substring(0, start), query.after.substring(end), style, pattern);
        found.candidates.addAll(candidates(found.prefix, pattern, query));
        return found.candidates.isEmpty() && start > 0 && style.equals("partial-completion")
                ? acrossFields(found, query)
                : found;
    }

    private Set<String> candidates(String prefix, CompletionPattern pattern, Query query) {
        Set<String> found = new LinkedHashSet<>();
        for (Object name :
                allCompletions(lisp, LispString.of(prefix + pattern.pieces().get(0)), query.table, query.predicate))
            if (pattern.match(toText(name)) != null) found.add(name.toString());
        return found;
    }

    /** Completes the earlier fields too, so that /u/sh finds /usr/share. */
    private Matches acrossFields(Matches last, Query query) {
        String separator = last.prefix.substring(last.prefix.length() - 1);
        Matches outer = matches(
                last.style, new Query(last.prefix.substring(0, last.prefix.length() - 1), "", query.table, NIL));
        List<String> pieces = new ArrayList<>(outer.pattern.pieces());
        pieces.add(separator + last.pattern.pieces().get(0));
        pieces.addAll(last.pattern.pieces().subList(1, last.pattern.pieces().size()));
        Matches found = new Matches(
                outer.prefix, last.suffix, last.style, new CompletionPattern(pieces, -1, last.pattern.ignoreCase()));
        for (String field : outer.candidates)
            if (field.endsWith(separator) && !isDots(field))
                for (String name : candidates(outer.prefix + field, last.pattern, query))
                    found.candidates.add(field + name);
        return found;
    }

    /** Completes as far as all the matches agree. Null if nothing matches. */
    public @Nullable Attempt attempt(Query query) {
        Matches found = matches(query);
        if (found == null) return null;
        List<String> candidates = isSymbol(metadata(query, "category"), "file")
                ? withoutIgnoredFiles(found.candidates)
                : found.candidates;
        String typed = query.before + query.after;
        if (found.style.equals("flex") && candidates.size() > 1)
            return new Attempt(typed, query.before.length(), false);
        Attempt merged = found.pattern.merge(candidates);
        String suffix =
                merged.text.endsWith("/") && found.suffix.startsWith("/") ? found.suffix.substring(1) : found.suffix;
        String text = found.prefix + merged.text + suffix;
        return new Attempt(text, found.prefix.length() + merged.point, candidates.size() == 1 && text.equals(typed));
    }

    /** Leaves out "./", "../" and the names that `completion-ignored-extensions' covers, unless that leaves nothing. */
    public List<String> withoutIgnoredFiles(List<String> names) {
        List<Object> endings = lisp.isTrue("completion-ignored-extensions")
                ? toList(lisp.value("completion-ignored-extensions"))
                : List.of();
        List<String> kept = new ArrayList<>();
        for (String name : names)
            if (!isDots(name) && endings.stream().noneMatch(ending -> name.endsWith(ending.toString()))) kept.add(name);
        return kept.isEmpty() ? names : kept;
    }

    private static boolean isDots(String name) {
        return name.equals("./") || name.equals("../") || name.endsWith("/./") || name.endsWith("/../");
    }

    private static Query query(LispString string, Object table, Object predicate, int point, Object metadata) {
        if (point < 0 || point > string.length()) throw LispError.argsOutOfRange(string, point);
        return new Query(
                string.substring(0, point).toString(),
                string.substring(point, string.length()).toString(),
                table,
                predicate,
                metadata);
    }

    /**
     * Complete STRING, with point at index POINT, in TABLE under PREDICATE, using `completion-styles'. Return
     * (TEXT . POINT); t if it is the only completion already; or nil if there is none. METADATA replaces what TABLE says of itself.
     */
    @Defun
    Object completionTryCompletion(LispString string, Object table, Object predicate, int point, @Opt Object metadata) {
        Attempt attempt = attempt(query(string, table, predicate, point, metadata));
        return attempt == null
                ? NIL
                : attempt.sole ? T : cons(attempt.text, attempt.text.codePointCount(0, attempt.point));
    }

    /**
     * Return the completions of STRING, with point at index POINT, in TABLE under PREDICATE, using
     * `completion-styles'. The list ends in the index at which they begin. METADATA replaces what TABLE says of itself.
     */
    @Defun
    Object completionAllCompletions(
            LispString string, Object table, Object predicate, int point, @Opt Object metadata) {
        Matches found = matches(query(string, table, predicate, point, metadata));
        if (found == null) return NIL;
        List<Object> names = new ArrayList<>();
        for (String candidate : found.candidates) names.add(found.highlighted(lisp, candidate));
        return listOf(names, (long) found.prefix.codePointCount(0, found.prefix.length()));
    }
}
