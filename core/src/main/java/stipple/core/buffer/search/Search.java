package stipple.core.buffer.search;

import static stipple.core.lisp.value.Values.NIL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Match;
import stipple.core.buffer.syntax.SyntaxTables;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.Regex;
import stipple.core.regex.RegexException;
import stipple.core.regex.RegexMatcher;

/** Searching for Java code. Nothing here moves point or sets the match data: {@link MatchData#set} does that. */
public final class Search {
    /** Non-nil makes searches ignore case. */
    @Defvar(value = "t", local = true, safe = "booleanp")
    public static final String CASE_FOLD = "case-fold-search";
    /** A regexp that each run of spaces in a searched regexp stands for, or nil. */
    @Defvar
    public static final String SPACES = "search-spaces-regexp";

    @Deferror("Invalid regexp")
    static final String INVALID = "invalid-regexp";

    @Deferror("Search failed")
    public static final String FAILED = "search-failed";

    @Deferror(value = "Search failed", parents = "user-error search-failed error")
    public static final String USER_FAILED = "user-search-failed";

    private static final int MAX_REMEMBERED = 500;

    private final Lisp lisp;
    private final SyntaxTables tables;
    private final Symbol caseFold;
    private final Symbol spaces;
    /** Compiled patterns by their text; one map for each choice of literal or not, and of folding or not. */
    private final List<Map<String, Regex>> compiled =
            List.of(new HashMap<>(), new HashMap<>(), new HashMap<>(), new HashMap<>());

    Search(Lisp lisp, SyntaxTables tables) {
        this.lisp = lisp;
        this.tables = tables;
        caseFold = lisp.intern(CASE_FOLD);
        spaces = lisp.intern(SPACES);
    }

    public boolean foldsCase() {
        return lisp.variables().get(caseFold) != NIL;
    }

    /** Compiles as case-fold-search and search-spaces-regexp say. Recent patterns are remembered. */
    public Regex regexp(String pattern) {
        return regexp(
                lisp.variables().get(spaces) instanceof LispString stretch
                        ? RegexpText.withSpacesAs(pattern, stretch.toString())
                        : pattern,
                foldsCase());
    }

    public Regex regexp(String pattern, boolean ignoreCase) {
        return compile(pattern, false, ignoreCase);
    }

    public Regex literal(String text, boolean ignoreCase) {
        return compile(text, true, ignoreCase);
    }

    /** The first match that lies between the two positions, or null. */
    public @Nullable Match forward(Buffer buffer, Regex regex, long from, long limit) {
        return find(buffer, regex, from, limit, limit, false);
    }

    /** The match that starts nearest before {@code from} and lies between the two positions, or null. */
    public @Nullable Match backward(Buffer buffer, Regex regex, long from, long limit) {
        return find(buffer, regex, from, limit, from, false);
    }

    /** The first match that starts between the two positions, however far it reaches; or null. */
    public @Nullable Match startingBetween(Buffer buffer, Regex regex, long first, long last) {
        return find(buffer, regex, first, last, buffer.end(), false);
    }

    /** The match that starts at the position, or null. */
    public @Nullable Match lookingAt(Buffer buffer, Regex regex, long position) {
        return find(buffer, regex, position, position, buffer.end(), false);
    }

    /** The match that starts at the position and ends by the limit, or null. */
    public @Nullable Match lookingAt(Buffer buffer, Regex regex, long position, long limit) {
        return find(buffer, regex, position, position, limit, false);
    }

    /** The first match in the string from the index on, or null. */
    public @Nullable Match inString(Regex regex, LispString string, long from) {
        return inString(regex, string, from, false);
    }

    /** Whether the pattern matches somewhere in the text. */
    public boolean matches(String pattern, String text, boolean ignoreCase) {
        return inString(regexp(pattern, ignoreCase), LispString.of(text), 0) != null;
    }

    @Nullable
    Match inString(Regex regex, LispString string, long from, boolean longest) {
        long[] bounds = run(
                new RegexMatcher(regex, string, 0, string.length(), tables.stringContext()).longest(longest),
                from,
                string.length(),
                string.length());
        return bounds == null ? null : new Match(bounds);
    }

    /** Tries starts from {@code first} to {@code last}, for a match that does not pass {@code stop}. */
    @Nullable
    Match find(Buffer buffer, Regex regex, long first, long last, long stop, boolean longest) {
        RegexMatcher matcher = new RegexMatcher(
                regex, buffer.contents().reader(), buffer.begin() - 1, buffer.end() - 1, tables.reader(buffer));
        long[] bounds =
                run(matcher.longest(longest), buffer.clamp(first) - 1, buffer.clamp(last) - 1, buffer.clamp(stop) - 1);
        if (bounds == null) return null;
        for (int i = 0; i < bounds.length; i++) if (bounds[i] >= 0) bounds[i]++;
        return new Match(bounds);
    }

    private static long @Nullable [] run(RegexMatcher matcher, long first, long last, long stop) {
        try {
            return matcher.search(first, last, stop);
        } catch (RegexException tooDeep) {
            throw LispError.error(String.valueOf(tooDeep.getMessage()));
        }
    }

    private Regex compile(String pattern, boolean literal, boolean ignoreCase) {
        Map<String, Regex> known = compiled.get((literal ? 2 : 0) + (ignoreCase ? 1 : 0));
        Regex regex = known.get(pattern);
        if (regex != null) return regex;
        try {
            regex = literal
                    ? Regex.literal(LispString.of(pattern), ignoreCase)
                    : Regex.compile(LispString.of(pattern), ignoreCase);
        } catch (RegexException malformed) {
            throw LispError.signal(INVALID, malformed.getMessage());
        }
        if (known.size() >= MAX_REMEMBERED) known.clear();
        known.put(pattern, regex);
        return regex;
    }
}
