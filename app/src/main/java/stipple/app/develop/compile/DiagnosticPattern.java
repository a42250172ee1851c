package stipple.app.develop.compile;

import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.lisp.value.Cons;
import stipple.core.regex.Regex;

/** One entry of compilation-error-regexp-alist: a regexp, and the numbers of its groups; 0 for one that it lacks. */
record DiagnosticPattern(Regex regex, int fileGroup, int lineGroup, int columnGroup, Object type) {
    private static final int MOST_DIGITS = 15;

    static DiagnosticPattern of(Object entry, Search search) {
        return new DiagnosticPattern(
                search.regexp(toText(car(entry)), false),
                group(nth(1, entry)),
                group(nth(2, entry)),
                group(nth(3, entry)),
                nth(4, entry));
    }

    /** A pair gives the groups for a range, of which only the start matters here. */
    private static int group(Object specification) {
        return (specification instanceof Cons pair ? pair.car : specification) instanceof Long number
                ? number.intValue()
                : 0;
    }

    static boolean has(Match match, int group) {
        return group > 0 && group < match.groups() && match.has(group);
    }

    /** What the match says. {@code impliedFile} is meant if it names none. */
    Diagnostic read(Buffer buffer, Match match, String impliedFile) {
        return new Diagnostic(
                match,
                this,
                has(match, fileGroup) ? buffer.text(match.start(fileGroup), match.end(fileGroup)) : impliedFile,
                number(buffer, match, lineGroup),
                number(buffer, match, columnGroup),
                severity(match));
    }

    private int severity(Match match) {
        if (type instanceof Long fixed) return (int) Math.max(Diagnostic.INFO, Math.min(Diagnostic.ERROR, fixed));
        if (type instanceof Cons groups && has(match, group(groups.car))) return Diagnostic.WARNING;
        return type instanceof Cons groups && has(match, group(groups.cdr)) ? Diagnostic.INFO : Diagnostic.ERROR;
    }

    private static long number(Buffer buffer, Match match, int group) {
        if (!has(match, group)) return 0;
        long number = 0;
        for (long at = match.start(group); at < Math.min(match.end(group), match.start(group) + MOST_DIGITS); at++) {
            int digit = Character.digit(buffer.charAfter(at), 10);
            if (digit >= 0) number = number * 10 + digit;
        }
        return number;
    }
}
