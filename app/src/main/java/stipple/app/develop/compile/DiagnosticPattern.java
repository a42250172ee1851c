package stipple.app.develop.compile;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.nthcdr;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import java.util.regex.Pattern;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.lisp.value.Cons;
import stipple.core.regex.Regex;

/**
 * One entry of compilation-error-regexp-alist.
 *
 * @param parts what follows the regexp: FILE, LINE, COLUMN, TYPE, LINK and the faces
 * @param rule the entry's name, or nil
 * @param spansLines whether the regexp may match a newline
 */
record DiagnosticPattern(Regex regex, Object parts, Object rule, boolean spansLines) {
    static final int FILE = 0;
    static final int LINE = 1;
    static final int COLUMN = 2;
    private static final int TYPE = 3;
    private static final int LINK = 4;
    private static final int MOST_DIGITS = 15;
    private static final Pattern SET_WITHOUT_NEWLINE = Pattern.compile("\\[\\^\\]?[^]\n]*\n[^]]*\\]");
    private static final Pattern MATCHES_NEWLINE = Pattern.compile("\n|\\[\\^|\\[:(space|ascii|cntrl):|\\\\[sSW]");

    static DiagnosticPattern of(Object entry, Object rule, Search search, boolean foldsCase) {
        String regexp = toText(car(entry));
        return new DiagnosticPattern(
                search.regexp(regexp, foldsCase),
                cdr(entry),
                rule,
                MATCHES_NEWLINE
                        .matcher(SET_WITHOUT_NEWLINE.matcher(regexp).replaceAll(""))
                        .find());
    }

    Object part(int index) {
        return nth(index, parts);
    }

    /** The number of the group for a part, or for the start of its range; 0 if it has none. */
    int group(int index) {
        return groupIn(part(index));
    }

    private static int groupIn(Object specification) {
        return (specification instanceof Cons pair ? pair.car : specification) instanceof Long number
                ? number.intValue()
                : 0;
    }

    /** The number of the group for the end of a part's range; 0 if it has none. */
    int endGroup(int index) {
        return part(index) instanceof Cons pair && pair.cdr instanceof Long number ? number.intValue() : 0;
    }

    int linkGroup(Match match) {
        return has(match, group(LINK)) ? group(LINK) : 0;
    }

    /** The formats that make a file's name from what a message says. */
    Object formats() {
        return part(FILE) instanceof Cons given && given.car instanceof Long ? given.cdr : NIL;
    }

    /** Lists of a group, a form for its face, and further properties. */
    List<Object> highlights() {
        return toList(nthcdr(LINK + 1, parts));
    }

    boolean needsDigit() {
        return !spansLines && group(LINE) > 0;
    }

    static boolean has(Match match, int group) {
        return group > 0 && group < match.groups() && match.has(group);
    }

    int severity(Match match) {
        Object type = part(TYPE);
        if (type instanceof Long fixed) return (int) Math.max(Diagnostic.INFO, Math.min(Diagnostic.ERROR, fixed));
        if (type instanceof Cons groups && has(match, groupIn(groups.car))) return Diagnostic.WARNING;
        return type instanceof Cons groups && has(match, groupIn(groups.cdr)) ? Diagnostic.INFO : Diagnostic.ERROR;
    }

    static long number(Buffer buffer, Match match, int group, long otherwise) {
        if (!has(match, group)) return otherwise;
        long number = 0;
        for (long at = match.start(group); at < Math.min(match.end(group), match.start(group) + MOST_DIGITS); at++) {
            int digit = Character.digit(buffer.charAfter(at), 10);
            if (digit >= 0) number = number * 10 + digit;
        }
        return number;
    }
}
