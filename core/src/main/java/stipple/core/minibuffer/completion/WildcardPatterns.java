package stipple.core.minibuffer.completion;

import static stipple.core.buffer.search.RegexpText_Calls.regexpQuote;
import static stipple.core.lisp.builtin.StringFunctions_Calls.substring;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.allCompletions;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Values;

/**
 * Patterns as packages pass them: lists of strings, which a completion must have in order, and of symbols such as any,
 * star, point and prefix, which stand for any text.
 */
@Feature("minibuffer")
public final class WildcardPatterns {
    private final Lisp lisp;
    private final PatternStyles styles;

    WildcardPatterns(Lisp lisp, PatternStyles styles) {
        this.lisp = lisp;
        this.styles = styles;
    }

    /** Return the pattern in which each word of STRING may be the start of a longer one. POINT is an index in it. */
    @Defun("completion-pcm--string->pattern")
    List<Object> fromString(LispString string, @Nullable Long point) {
        List<Object> pattern = new ArrayList<>();
        String delimiters = lisp.textValue(PatternStyles.DELIMITERS);
        boolean afterDelimiter = false;
        for (int i = 0; i < string.length(); i++) {
            LispString character = string.substring(i, i + 1);
            boolean delimiter = delimiters.contains(character.toString());
            if (point != null && point == i) pattern.add(lisp.intern("point"));
            if (string.get(i) == '*') {
                pattern.add(lisp.intern("star"));
            } else {
                if (delimiter || afterDelimiter) pattern.add(lisp.intern(delimiter ? "any" : "any-delim"));
                int last = pattern.size() - 1;
                if (last >= 0 && pattern.get(last) instanceof LispString word)
                    pattern.set(last, LispString.concat(word, character));
                else pattern.add(character);
            }
            afterDelimiter = delimiter;
        }
        return pattern;
    }

    /** Return the pattern for the texts BEFORE and AFTER point, within the BOUNDS that `completion-boundaries' gave. */
    @Defun("completion-basic--pattern")
    Object basic(LispString before, LispString after, Cons bounds) {
        return list(
                toLisp(substring(lisp, before, bounds.car)),
                lisp.intern("point"),
                toLisp(substring(lisp, after, 0, bounds.cdr)));
    }

    /** Return PATTERN with any text allowed after each of its characters. */
    @Defun("completion-flex--make-flex-pattern")
    List<Object> loosened(List<Object> pattern) {
        List<Object> loose = new ArrayList<>();
        for (Object part : pattern) {
            if (part instanceof LispString text)
                for (int i = 0; i < text.length(); i++)
                    loose.addAll(List.of(text.substring(i, i + 1), lisp.intern("any")));
            else loose.add(part);
        }
        return loose;
    }

    /** Return t if PATTERN only says how a completion starts. */
    @Defun("completion-pcm--pattern-trivial-p")
    static boolean isTrivial(List<Object> pattern) {
        return !pattern.isEmpty()
                && pattern.get(0) instanceof LispString
                && pattern.stream().skip(1).allMatch(part -> part.toString().isEmpty() || isSymbol(part, "point"));
    }

    /** Return the text that a user would type for PATTERN. */
    @Defun("completion-pcm--pattern->string")
    static String toTyped(List<Object> pattern) {
        StringBuilder text = new StringBuilder();
        for (Object part : pattern) text.append(part instanceof LispString ? part : isSymbol(part, "star") ? "*" : "");
        return text.toString();
    }

    /** Return a regexp for PATTERN. The wildcards that GROUP lists, or all if it is t, become groups. */
    @Defun("completion-pcm--pattern->regex")
    String toRegexp(List<Object> pattern, @Opt Object group) {
        StringBuilder regexp = new StringBuilder("\\`");
        boolean afterAnything = false;
        for (Object part : pattern) {
            boolean grouped = group instanceof Cons ? toList(group).contains(part) : group != NIL;
            boolean delimiters = isSymbol(part, "any-delim");
            String wildcard = delimiters ? "[" + lisp.textValue(PatternStyles.DELIMITERS) + "*]*?" : ".*?";
            if (part instanceof LispString) regexp.append(regexpQuote(lisp, part.toString()));
            else if (grouped) regexp.append("\\(").append(wildcard).append("\\)");
            else if (delimiters || !afterAnything) regexp.append(wildcard);
            afterAnything = part instanceof Symbol && !grouped && !delimiters;
        }
        return regexp.toString();
    }

    /** Return the completions after PREFIX, in TABLE under PREDICATE, that match PATTERN. */
    @Defun("completion-pcm--all-completions")
    List<Object> matching(String prefix, List<Object> pattern, Object table, Object predicate) {
        String regexp = toRegexp(pattern, NIL);
        List<Object> names =
                allCompletions(lisp, prefix + compiled(pattern).pieces().get(0), table, predicate);
        try (Restore filter = lisp.bind(CompletionTables.REGEXPS, list(regexp))) {
            return allCompletions(lisp, "", names);
        }
    }

    /** Return copies of COMPLETIONS with faces on what PATTERN matches, and a `completion-score'. */
    @Defun("completion-pcm--hilit-commonality")
    List<Object> highlighted(List<Object> pattern, List<Object> completions) {
        CompletionPattern compiled = compiled(pattern);
        List<Object> copies = new ArrayList<>();
        for (Object name : matched(compiled, completions))
            copies.add(styles.highlighted(toLispString(name), compiled, true));
        return copies;
    }

    /**
     * Return (TEXT . POINT), where TEXT is PATTERN with what its COMPLETIONS share, between PREFIX and SUFFIX; t if
     * PATTERN is the only completion, and nil if there is none.
     */
    @Defun("completion-pcm--merge-try")
    Object merge(List<Object> pattern, List<Object> completions, String prefix, String suffix) {
        if (completions.isEmpty()) return NIL;
        CompletionPattern compiled = compiled(pattern);
        List<String> names =
                matched(compiled, completions).stream().map(Values::toText).toList();
        if (names.equals(List.of(toTyped(pattern)))) return T;
        CompletionStyles.Attempt merged = compiled.merge(names);
        String text = prefix + merged.text() + suffix;
        return cons(text, text.codePointCount(0, prefix.length() + merged.point()));
    }

    /** Return the file NAMES but for those that `completion-ignored-extensions' covers, unless that leaves none. */
    @Defun("completion-pcm--filename-try-filter")
    List<Object> withoutIgnored(List<Object> names) {
        Set<String> kept = new HashSet<>(
                styles.withoutIgnoredFiles(names.stream().map(Values::toText).toList()));
        return names.stream().filter(name -> kept.contains(name.toString())).toList();
    }

    /**
     * Return copies of COMPLETIONS with faces on the part that was typed, which is LENGTH characters less BASE. Each is a
     * string or a list that starts with one. The result ends in BASE.
     */
    @Defun
    public Object completionHilitCommonality(List<Object> completions, long length, @Nullable Long base) {
        List<Object> copies = new ArrayList<>();
        for (Object item : completions) {
            LispString name = toLispString(item instanceof Cons parts ? parts.car : item);
            String typed = name.substring(0, (int)
                            Math.max(0, Math.min(name.length(), length - (base == null ? 0 : base))))
                    .toString();
            LispString copy = styles.highlighted(name, new CompletionPattern(List.of(typed), -1, false), false);
            copies.add(item instanceof Cons parts ? cons(copy, parts.cdr) : copy);
        }
        return copies.isEmpty() ? NIL : listOf(copies, base == null ? NIL : base);
    }

    private static List<Object> matched(CompletionPattern pattern, List<Object> names) {
        for (Object name : names)
            if (pattern.match(toText(name)) == null)
                throw LispError.error("The completion " + name + " does not match the pattern");
        return names;
    }

    private CompletionPattern compiled(List<Object> pattern) {
        List<String> pieces = new ArrayList<>(List.of(""));
        int pointAfter = -1;
        boolean joins = true;
        for (Object part : pattern) {
            int last = pieces.size() - 1;
            if (isSymbol(part, "point")) pointAfter = last;
            if (part instanceof LispString && joins) pieces.set(last, pieces.get(last) + part);
            else if (part instanceof LispString) pieces.add(part.toString());
            joins = part instanceof LispString;
        }
        return new CompletionPattern(pieces, pointAfter, lisp.isTrue(CompletionTables.IGNORE_CASE));
    }
}
