package stipple.core.buffer.search;

import static stipple.core.buffer.MatchData_Calls.matchString;
import static stipple.core.lisp.value.Values.toLispString;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.regex.Regex;

/** The Lisp functions that match regexps against strings. */
public final class StringSearches {
    /** What `split-string' splits at by default. */
    @Defvar("\"[ \f\t\n\r\013]+\"")
    static final String SEPARATORS = "split-string-default-separators";

    private final Lisp lisp;
    private final Search search;
    private final MatchData matchData;
    private final MatchReplacement matchReplacement;

    StringSearches(Lisp lisp, Search search, MatchData matchData, MatchReplacement matchReplacement) {
        this.lisp = lisp;
        this.search = search;
        this.matchData = matchData;
        this.matchReplacement = matchReplacement;
    }

    /** Return the index of the first match for REGEXP in STRING, from START on, or nil. */
    @Defun
    public @Nullable Long stringMatch(String regexp, LispString string, @Opt long start) {
        return record(find(regexp, string, start, false));
    }

    /** Match as `string-match' does, but record the longest match at its place. */
    @Defun
    @Nullable
    Long posixStringMatch(String regexp, LispString string, @Opt long start) {
        return record(find(regexp, string, start, true));
    }

    /** Match as `string-match' does, without changing the match data. */
    @Defun
    public @Nullable Long stringMatchP(String regexp, LispString string, @Opt long start) {
        Match match = find(regexp, string, start, false);
        return match == null ? null : match.start();
    }

    /**
     * Return the parts of STRING between matches for SEPARATORS. With OMIT-EMPTY, leave out empty parts. The default is
     * to split at whitespace and leave them out. Text that matches the regexp TRIM is taken off both ends of each part.
     */
    @Defun({"split-string", "string-split"})
    public List<LispString> splitString(
            LispString string, @Nullable String separators, boolean omitEmpty, @Nullable String trim) {
        Regex regex = search.regexp(separators == null ? lisp.textValue(SEPARATORS) : separators);
        List<LispString> parts = new ArrayList<>();
        int start = 0;
        boolean afterEmpty = false;
        while (start < string.length()) {
            Match match = search.inString(regex, string, afterEmpty ? start + 1 : start);
            if (match == null) break;
            matchData.set(match, null);
            parts.add(trimmed(string.substring(start, (int) match.start()), trim));
            start = (int) match.end();
            afterEmpty = match.isEmpty();
        }
        parts.add(trimmed(string.substring(start, string.length()), trim));
        if (omitEmpty || separators == null) parts.removeIf(part -> part.length() == 0);
        return parts;
    }

    /**
     * Return STRING, from START on, with each match for REGEXP replaced. REPLACEMENT is a string, or a function that
     * makes one of the matched text. FIXED-CASE, LITERAL and GROUP are as in `replace-match'.
     */
    @Defun
    public LispString replaceRegexpInString(
            String regexp,
            Object replacement,
            LispString string,
            @Opt boolean fixedCase,
            boolean literal,
            int group,
            int start) {
        List<LispString> parts = new ArrayList<>();
        int at = start;
        if (at < 0 || at > string.length()) throw LispError.argsOutOfRange(string, start, string.length());
        try (Restore saved = matchData.preserve()) {
            while (at < string.length()) {
                Match match = find(regexp, string, at, false);
                if (match == null) break;
                int from = (int) match.start();
                int to = (int) (match.isEmpty() ? Math.min(string.length(), from + 1) : match.end());
                LispString matched = string.substring(from, to);
                matchData.set(match.map(index -> index - from), null);
                Object text = replacement instanceof LispString
                        ? replacement
                        : lisp.funcall(replacement, matchString(lisp, 0, matched));
                parts.add(string.substring(at, from));
                parts.add(Objects.requireNonNull(
                        matchReplacement.replaceMatch(toLispString(text), fixedCase, literal, matched, group)));
                at = to;
            }
        }
        parts.add(string.substring(at, string.length()));
        return LispString.concat(parts.toArray(new LispString[0]));
    }

    private LispString trimmed(LispString part, @Nullable String trim) {
        if (trim == null) return part;
        Match head = find("\\`\\(?:" + trim + "\\)", part, 0, false);
        LispString rest = head == null ? part : part.substring((int) head.end(), part.length());
        Match tail = find("\\(?:" + trim + "\\)\\'", rest, 0, false);
        return tail == null ? rest : rest.substring(0, (int) tail.start());
    }

    private @Nullable Match find(String regexp, LispString string, long start, boolean longest) {
        if (Math.abs(start) > string.length()) throw LispError.argsOutOfRange(string, start);
        return search.inString(search.regexp(regexp), string, start < 0 ? start + string.length() : start, longest);
    }

    private @Nullable Long record(@Nullable Match match) {
        if (match == null) return null;
        matchData.set(match, null);
        return match.start();
    }
}
