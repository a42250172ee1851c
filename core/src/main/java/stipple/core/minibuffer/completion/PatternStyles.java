package stipple.core.minibuffer.completion;

import static stipple.core.buffer.properties.TextProperties_Calls.addFaceTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.allCompletions;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionBoundaries;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionMetadata;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionMetadataGet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.minibuffer.completion.CompletionStyles.Query;

/** The built-in completion styles: typed text matches as a start, by its words, as a part, or loosely. */
@Feature("minibuffer")
public final class PatternStyles {
    /** The part of a completion that has been typed. */
    @Defface("((((class color) (background dark)) :foreground \"lightblue\") (((class color)) :foreground \"blue3\"))")
    static final String COMMON_FACE = "completions-common-part";
    /** The first character of a completion that has not been typed. */
    @Defface("((t :inherit bold))")
    static final String DIFFERENCE_FACE = "completions-first-difference";

    /** The text property that says how well a candidate fits. */
    static final String SCORE = "completion-score";

    /** The characters that end a word for the style `partial-completion'. */
    @Defvar("\"-_./:| \"")
    static final String DELIMITERS = "completion-pcm-word-delimiters";

    /** Non-nil makes the style `flex' give up on text that has a space. */
    @Defvar
    static final String FLEX_NO_SPACE = "completion-flex-nospace";

    private final Lisp lisp;

    /** The candidates by name, each of which would stand between the prefix and the suffix. */
    private record Found(String prefix, String suffix, CompletionPattern pattern, Map<String, LispString> candidates) {}

    PatternStyles(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Complete STRING, with point at POINT, in TABLE under PREDICATE, in the style `basic'. */
    @Defun
    Object completionBasicTryCompletion(LispString string, Object table, Object predicate, int point) {
        return complete("basic", Query.at(string, table, predicate, point));
    }

    /** Return the completions of STRING, with point at POINT, in TABLE under PREDICATE, in the style `basic'. */
    @Defun
    Object completionBasicAllCompletions(LispString string, Object table, Object predicate, int point) {
        return all("basic", Query.at(string, table, predicate, point));
    }

    /** Complete STRING, with point at POINT, in TABLE under PREDICATE, in the style `partial-completion'. */
    @Defun
    Object completionPcmTryCompletion(LispString string, Object table, Object predicate, int point) {
        return complete("partial-completion", Query.at(string, table, predicate, point));
    }

    /** Return the completions of STRING, with point at POINT, in TABLE under PREDICATE, in the style `partial-completion'. */
    @Defun
    Object completionPcmAllCompletions(LispString string, Object table, Object predicate, int point) {
        return all("partial-completion", Query.at(string, table, predicate, point));
    }

    /** Complete STRING, with point at POINT, in TABLE under PREDICATE, in the style `emacs21'. */
    @Defun
    Object completionEmacs21TryCompletion(LispString string, Object table, Object predicate, int point) {
        return complete("emacs21", Query.at(string, table, predicate, point));
    }

    /** Return the completions of STRING, with point at POINT, in TABLE under PREDICATE, in the style `emacs21'. */
    @Defun
    Object completionEmacs21AllCompletions(LispString string, Object table, Object predicate, int point) {
        return all("emacs21", Query.at(string, table, predicate, point));
    }

    /** Complete STRING, with point at POINT, in TABLE under PREDICATE, in the style `emacs22'. */
    @Defun
    Object completionEmacs22TryCompletion(LispString string, Object table, Object predicate, int point) {
        return complete("emacs22", Query.at(string, table, predicate, point));
    }

    /** Return the completions of STRING, with point at POINT, in TABLE under PREDICATE, in the style `emacs22'. */
    @Defun
    Object completionEmacs22AllCompletions(LispString string, Object table, Object predicate, int point) {
        return all("emacs22", Query.at(string, table, predicate, point));
    }

    /** Complete STRING, with point at POINT, in TABLE under PREDICATE, in the style `substring'. */
    @Defun
    Object completionSubstringTryCompletion(LispString string, Object table, Object predicate, int point) {
        return complete("substring", Query.at(string, table, predicate, point));
    }

    /** Return the completions of STRING, with point at POINT, in TABLE under PREDICATE, in the style `substring'. */
    @Defun
    Object completionSubstringAllCompletions(LispString string, Object table, Object predicate, int point) {
        return all("substring", Query.at(string, table, predicate, point));
    }

    /** Complete STRING, with point at POINT, in TABLE under PREDICATE, in the style `flex'. */
    @Defun
    Object completionFlexTryCompletion(LispString string, Object table, Object predicate, int point) {
        return complete("flex", Query.at(string, table, predicate, point));
    }

    /** Return the completions of STRING, with point at POINT, in TABLE under PREDICATE, in the style `flex'. */
    @Defun
    Object completionFlexAllCompletions(LispString string, Object table, Object predicate, int point) {
        return all("flex", Query.at(string, table, predicate, point));
    }

    /** Complete STRING, with point at POINT, in TABLE under PREDICATE, in the style `initials'. */
    @Defun
    Object completionInitialsTryCompletion(LispString string, Object table, Object predicate, int point) {
        return complete("initials", Query.at(string, table, predicate, point));
    }

    /** Return the completions of STRING, with point at POINT, in TABLE under PREDICATE, in the style `initials'. */
    @Defun
    Object completionInitialsAllCompletions(LispString string, Object table, Object predicate, int point) {
        return all("initials", Query.at(string, table, predicate, point));
    }

    private Object complete(String style, Query query) {
        Found found = find(style, query);
        if (found.candidates.isEmpty()) return NIL;
        List<String> names = List.copyOf(found.candidates.keySet());
        Object metadata = completionMetadata(lisp, query.before(), query.table(), query.predicate());
        if (isSymbol(completionMetadataGet(lisp, metadata, lisp.intern("category")), "file"))
            names = withoutIgnoredFiles(names);
        String typed = query.before() + query.after();
        if (style.equals("flex") && names.size() > 1) return cons(typed, query.point());
        CompletionStyles.Attempt merged = found.pattern.merge(names);
        String suffix =
                merged.text().endsWith("/") && found.suffix.startsWith("/") ? found.suffix.substring(1) : found.suffix;
        String text = found.prefix + merged.text() + suffix;
        return names.size() == 1 && text.equals(typed)
                ? T
                : cons(text, text.codePointCount(0, found.prefix.length() + merged.point()));
    }

    private Object all(String style, Query query) {
        Found found = find(style, query);
        List<Object> names = new ArrayList<>();
        for (LispString candidate : found.candidates.values()) {
            lisp.pollQuit();
            names.add(highlighted(candidate, found.pattern, style.equals("flex")));
        }
        return names.isEmpty() ? NIL : listOf(names, (long) found.prefix.codePointCount(0, found.prefix.length()));
    }

    /** A copy with faces on what was typed, and on the first character that tells it from others. */
    LispString highlighted(LispString candidate, CompletionPattern pattern, boolean scored) {
        String name = candidate.toString();
        LispString text = candidate.substring(0, candidate.length());
        int[] places = Objects.requireNonNull(pattern.match(name));
        int end = 0;
        for (int i = 0; i < places.length; i++) {
            end = name.codePointCount(0, places[i] + pattern.pieces().get(i).length());
            addFace(text, name.codePointCount(0, places[i]), end, COMMON_FACE);
        }
        addFace(text, end, end + 1, DIFFERENCE_FACE);
        if (scored && text.length() > 0) putTextProperty(lisp, 0, 1, lisp.intern(SCORE), pattern.score(name), text);
        return text;
    }

    private void addFace(LispString text, int from, int to, String face) {
        if (from < to && to <= text.length()) addFaceTextProperty(lisp, from, to, lisp.intern(face), false, text);
    }

    private Found find(String style, Query query) {
        Cons bounds = completionBoundaries(lisp, query.before(), query.table(), query.predicate(), query.after());
        int start = CompletionStyles.offset(query.before(), bounds.car);
        int end = style.equals("emacs22") ? 0 : CompletionStyles.offset(query.after(), bounds.cdr);
        CompletionPattern pattern = CompletionPattern.of(
                style,
                query.before().substring(start),
                query.after().substring(0, end),
                lisp.isTrue(CompletionTables.IGNORE_CASE),
                lisp.textValue(DELIMITERS));
        String prefix = query.before().substring(0, start);
        if (style.equals("flex")
                && lisp.isTrue(FLEX_NO_SPACE)
                && pattern.pieces().contains(" ")) return new Found(prefix, "", pattern, Map.of());
        Found found = new Found(prefix, query.after().substring(end), pattern, candidates(prefix, pattern, query));
        return found.candidates.isEmpty() && start > 0 && style.equals("partial-completion")
                ? acrossFields(style, found, query)
                : found;
    }

    private Map<String, LispString> candidates(String prefix, CompletionPattern pattern, Query query) {
        Map<String, LispString> found = new LinkedHashMap<>();
        for (Object name : allCompletions(lisp, prefix + pattern.pieces().get(0), query.table(), query.predicate()))
            if (pattern.match(toText(name)) != null) found.putIfAbsent(name.toString(), toLispString(name));
        return found;
    }

    /** Completes the earlier fields too, so that /u/sh finds /usr/share. */
    private Found acrossFields(String style, Found last, Query query) {
        String separator = last.prefix.substring(last.prefix.length() - 1);
        Found outer =
                find(style, new Query(last.prefix.substring(0, last.prefix.length() - 1), "", query.table(), NIL));
        List<String> pieces = new ArrayList<>(outer.pattern.pieces());
        pieces.add(separator + last.pattern.pieces().get(0));
        pieces.addAll(last.pattern.pieces().subList(1, last.pattern.pieces().size()));
        Map<String, LispString> candidates = new LinkedHashMap<>();
        for (String field : outer.candidates.keySet())
            if (field.endsWith(separator) && !isDots(field))
                for (String name :
                        candidates(outer.prefix + field, last.pattern, query).keySet())
                    candidates.put(field + name, LispString.of(field + name));
        return new Found(
                outer.prefix, last.suffix, new CompletionPattern(pieces, -1, last.pattern.ignoreCase()), candidates);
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
}
