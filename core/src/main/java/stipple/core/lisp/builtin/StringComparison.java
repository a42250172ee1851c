package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.toLispString;

import java.text.Collator;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.ListWalk;
import stipple.core.lisp.value.Symbol;

/** Comparing strings, and their beginnings and ends. */
final class StringComparison {
    private final Lisp lisp;
    private final Cases cases;

    StringComparison(Lisp lisp, Cases cases) {
        this.lisp = lisp;
        this.cases = cases;
    }
    /** Return t if A and B, strings or symbols, have the same characters. */
    @Defun({"string-equal", "string="})
    static boolean stringEqual(Object a, Object b) {
        return text(a).contentEquals(text(b));
    }
    /** Return t if A comes before B by their character codes. Each is a string or a symbol. */
    @Defun({"string-lessp", "string<"})
    static boolean stringLessp(Object a, Object b) {
        LispString x = text(a);
        LispString y = text(b);
        int common = Math.min(x.length(), y.length());
        for (int i = 0; i < common; i++) if (x.get(i) != y.get(i)) return x.get(i) < y.get(i);
        return x.length() < y.length();
    }
    /** Return t if A comes after B by their character codes. */
    @Defun({"string-greaterp", "string>"})
    static boolean stringGreaterp(Object a, Object b) {
        return stringLessp(b, a);
    }
    /** Return t if A sorts before B in LOCALE, such as "sv_SE.UTF-8", or else in the C locale; perhaps with IGNORE-CASE. */
    @Defun
    boolean stringCollateLessp(Object a, Object b, @Nullable String locale, boolean ignoreCase) {
        return collate(folded(a, ignoreCase), folded(b, ignoreCase), locale) < 0;
    }
    /** Return t if A sorts the same as B in LOCALE, or else in the C locale; perhaps with IGNORE-CASE. */
    @Defun
    boolean stringCollateEqualp(Object a, Object b, @Nullable String locale, boolean ignoreCase) {
        return collate(folded(a, ignoreCase), folded(b, ignoreCase), locale) == 0;
    }

    private static int collate(Object a, Object b, @Nullable String localeName) {
        if (localeName == null || localeName.matches("(C|POSIX)(\\..*)?|"))
            return stringEqual(a, b) ? 0 : stringLessp(a, b) ? -1 : 1;
        Locale locale =
                Locale.forLanguageTag(localeName.replaceFirst("[.@].*", "").replace('_', '-'));
        if (!List.of(Locale.getISOLanguages()).contains(locale.getLanguage()))
            throw LispError.error("Invalid locale " + localeName);
        Collator collator = Collator.getInstance(locale);
        collator.setDecomposition(Collator.CANONICAL_DECOMPOSITION);
        return collator.compare(text(a).toString(), text(b).toString());
    }

    private Object folded(Object value, boolean ignoreCase) {
        return ignoreCase ? cases.downcase(text(value)) : value;
    }
    /** Return t if STRING has no characters. */
    @Defun
    static boolean stringEmptyP(Object string) {
        return text(string).length() == 0;
    }
    /**
     * Compare A, from A-START to A-END, with B, from B-START to B-END, perhaps with IGNORE-CASE.
     * Return t if they match. Otherwise return one more than the number of matching characters, negated if A is less.
     */
    @Defun
    @Primitive
    Object compareStrings(
            LispString a,
            Object aStart,
            Object aEnd,
            LispString b,
            Object bStart,
            Object bEnd,
            @Opt boolean ignoreCase) {
        Sequences.Span x = Sequences.Span.of(a, aStart, clip(aEnd, a));
        Sequences.Span y = Sequences.Span.of(b, bStart, clip(bEnd, b));
        for (long i = 0; ; i++) {
            int c = x.from() + i < x.to() ? a.charAt(x.from() + i) : -1;
            int d = y.from() + i < y.to() ? b.charAt(y.from() + i) : -1;
            if (ignoreCase && c != d && c >= 0 && d >= 0) {
                c = cases.upper(c);
                d = cases.upper(d);
            }
            if (c != d) return c < d ? -i - 1 : i + 1;
            if (c < 0) return T;
        }
    }

    private static Object clip(Object end, LispString string) {
        return end instanceof Long index && index > string.length() ? (Object) (long) string.length() : end;
    }
    /** Return t if STRING starts with PREFIX, perhaps with IGNORE-CASE. */
    @Defun
    boolean stringPrefixP(Object prefix, Object string, @Opt boolean ignoreCase) {
        return Sequences.length(prefix) <= Sequences.length(string) && matchesAt(prefix, string, 0, ignoreCase);
    }
    /** Return t if STRING ends with SUFFIX, perhaps with IGNORE-CASE. */
    @Defun
    boolean stringSuffixP(Object suffix, Object string, @Opt boolean ignoreCase) {
        int start = Sequences.length(string) - Sequences.length(suffix);
        return start >= 0 && matchesAt(suffix, string, start, ignoreCase);
    }

    private boolean matchesAt(Object part, Object string, long start, boolean ignoreCase) {
        return compareStrings(
                        toLispString(part),
                        NIL,
                        NIL,
                        toLispString(string),
                        start,
                        start + Sequences.length(part),
                        ignoreCase)
                == T;
    }
    /** Return STRING without PREFIX, if it starts with that. */
    @Defun
    Object stringRemovePrefix(LispString prefix, LispString string) {
        return StringComparison_Calls.stringPrefixP(lisp, prefix, string)
                ? string.substring(prefix.length(), string.length())
                : string;
    }
    /** Return STRING without SUFFIX, if it ends with that. */
    @Defun
    Object stringRemoveSuffix(LispString suffix, LispString string) {
        return StringComparison_Calls.stringSuffixP(lisp, suffix, string)
                ? string.substring(0, string.length() - suffix.length())
                : string;
    }
    /** Return STRING without the newline at its end, if it has one. */
    @Defun
    Object stringChopNewline(LispString string) {
        return StringComparison_Calls.stringRemoveSuffix(lisp, "\n", string);
    }
    /** Return the first element of ALIST that is KEY, or a pair whose car is, comparing as strings, perhaps with IGNORE-CASE. */
    @Defun
    Object assocString(Object key, Object alist, @Opt boolean ignoreCase) {
        return car(ListWalk.find(alist, each -> {
            Object name = each instanceof Cons pair ? pair.car : each;
            return (name instanceof LispString || name instanceof Symbol)
                    && compareStrings(text(name), NIL, NIL, text(key), NIL, NIL, ignoreCase) == T;
        }));
    }
    /** Return the tail of LIST that starts with STRING, ignoring case. */
    @Defun
    Object memberIgnoreCase(LispString string, Object list) {
        return ListWalk.find(
                list,
                each -> each instanceof LispString other
                        && compareStrings(string, NIL, NIL, other, NIL, NIL, true) == T);
    }
    /** Return how many insertions, deletions and replacements turn A into B. If IN-BYTES, count bytes. */
    @Defun
    long stringDistance(LispString a, LispString b, @Opt boolean inBytes) {
        LispString x = inBytes ? Bytes.stringAsUnibyte(a) : a;
        LispString y = inBytes ? Bytes.stringAsUnibyte(b) : b;
        int[] row = new int[y.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 0; i < x.length(); i++) {
            lisp.pollQuit();
            int diagonal = row[0]++;
            for (int j = 0; j < y.length(); j++) {
                int replaced = diagonal + (x.get(i) == y.get(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[y.length()];
    }

    static LispString text(Object value) {
        return value instanceof Symbol symbol ? LispString.of(symbol.name()) : toLispString(value);
    }
}
