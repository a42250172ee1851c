package stipple.core.buffer.search;

import static stipple.core.buffer.MatchData_Calls.matchEnd;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatch;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toInt;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Taking blanks, or whatever a regexp matches, off strings. */
final class StringTrimming {
    private static final String BLANKS = " \t\n\r";
    private final Lisp lisp;

    StringTrimming(Lisp lisp) {
        this.lisp = lisp;
    }
    /** Return STRING without the blanks at its start, or what REGEXP matches there. */
    @Defun
    LispString stringTrimLeft(LispString string, @Nullable String regexp) {
        int start = 0;
        if (regexp == null) {
            while (start < string.length() && BLANKS.indexOf(string.get(start)) >= 0) start++;
        } else if (stringMatch(lisp, "\\`\\(?:" + regexp + "\\)", string) != null) {
            start = toInt(toLisp(matchEnd(lisp, 0)));
        }
        return start == 0 ? string : string.substring(start, string.length());
    }
    /** Return STRING without the blanks at its end, or what REGEXP matches there. */
    @Defun
    LispString stringTrimRight(LispString string, @Nullable String regexp) {
        int end = string.length();
        if (regexp == null) {
            while (end > 0 && BLANKS.indexOf(string.get(end - 1)) >= 0) end--;
        } else if (toLisp(stringMatchP(lisp, "\\(?:" + regexp + "\\)\\'", string)) instanceof Long found) {
            end = found.intValue();
        }
        return end == string.length() ? string : string.substring(0, end);
    }
    /** Return STRING without the blanks at its ends, or what the regexps LEFT and RIGHT match there. */
    @Defun
    LispString stringTrim(LispString string, @Nullable String left, @Nullable String right) {
        return StringTrimming_Calls.stringTrimLeft(
                lisp, StringTrimming_Calls.stringTrimRight(lisp, string, right), left);
    }
    /** Return 0 if STRING holds nothing but blanks, else nil. */
    @Defun
    Object stringBlankP(LispString string) {
        return StringTrimming_Calls.stringTrimLeft(lisp, string).length() == 0 ? (Object) 0L : NIL;
    }
}
