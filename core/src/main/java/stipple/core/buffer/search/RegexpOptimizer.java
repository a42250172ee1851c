package stipple.core.buffer.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.value.LispString;
import stipple.core.regex.Regex;
import stipple.core.text.Chars;

/** Builds a short regexp for a set of strings, by sharing their beginnings and ends. It prefers the longest. */
@Feature("regexp-opt")
@Provides(preloaded = true)
public final class RegexpOptimizer {
    private static final String SHY = "\\(?:";

    private RegexpOptimizer() {}

    /**
     * Return a regexp that matches any of STRINGS. PAREN may be `words' or `symbols' to match only whole ones, a string
     * to open the group with, or another non-nil value to make it a numbered group.
     */
    @Defun
    public static String regexpOpt(List<Object> strings, @Opt Object paren) {
        TreeSet<String> sorted = new TreeSet<>();
        for (Object string : strings) sorted.add(toText(string));
        String open = paren instanceof LispString given ? given.toString() : paren == NIL ? SHY : "\\(";
        String regexp =
                sorted.isEmpty() ? open + "\\`a\\`\\)" : group(new ArrayList<>(sorted), open, paren != NIL, false);
        return switch (symbolName(paren)) {
            case "words" -> "\\<" + regexp + "\\>";
            case "symbols" -> "\\_<" + regexp + "\\_>";
            default -> regexp;
        };
    }

    /** Return a regexp that matches any one of CHARACTERS. */
    @Defun
    static String regexpOptCharset(List<Object> characters) {
        TreeSet<Integer> sorted = new TreeSet<>();
        for (Object c : characters) sorted.add(Chars.toJava(toChar(c)));
        return sorted.isEmpty() ? "\\`a\\`" : bracket(sorted);
    }

    /**
     * The strings are sorted and distinct. The result is one operand unless {@code bare}, which allows a sequence; it is
     * always inside the group if {@code forced}.
     */
    private static String group(List<String> strings, String open, boolean forced, boolean bare) {
        String first = strings.get(0);
        if (strings.size() == 1) return wrap(Regex.quote(first), open, forced || (!bare && !isOneCharacter(first)));
        if (first.isEmpty())
            return wrap(group(strings.subList(1, strings.size()), SHY, false, false) + "?", open, forced);
        TreeSet<Integer> singles = new TreeSet<>();
        List<String> longer = new ArrayList<>();
        for (String string : strings) {
            if (isOneCharacter(string)) singles.add(string.codePointAt(0));
            else longer.add(string);
        }
        if (singles.size() > 1)
            return longer.isEmpty()
                    ? wrap(bracket(singles), open, forced)
                    : wrap(branches(longer) + "\\|" + bracket(singles), open, true);
        String factored = factored(strings);
        return wrap(factored != null ? factored : byFirstCharacter(strings), open, true);
    }

    /** The strings as alternatives that need no group of their own. */
    private static String branches(List<String> strings) {
        String whole = group(strings, "\\(", true, true);
        return whole.substring(2, whole.length() - 2);
    }

    private static String byFirstCharacter(List<String> strings) {
        int split = 1;
        while (strings.get(split).codePointAt(0) == strings.get(0).codePointAt(0)) split++;
        return branches(strings.subList(0, split)) + "\\|" + branches(strings.subList(split, strings.size()));
    }

    /** The strings with their common beginning or else their common end taken out; null if they have neither. */
    private static @Nullable String factored(List<String> strings) {
        String prefix = strings.get(0);
        String suffix = prefix;
        for (String string : strings) {
            while (!string.startsWith(prefix))
                prefix = prefix.substring(0, prefix.offsetByCodePoints(prefix.length(), -1));
            while (!string.endsWith(suffix)) suffix = suffix.substring(suffix.offsetByCodePoints(0, 1));
        }
        if (!prefix.isEmpty()) suffix = "";
        else if (suffix.isEmpty()) return null;
        TreeSet<String> rest = new TreeSet<>();
        for (String string : strings) rest.add(string.substring(prefix.length(), string.length() - suffix.length()));
        return Regex.quote(prefix) + group(new ArrayList<>(rest), SHY, false, true) + Regex.quote(suffix);
    }

    private static String bracket(SortedSet<Integer> characters) {
        if (characters.size() == 1) return Regex.quote(Character.toString(characters.first()));
        boolean hasCaret = characters.remove((int) '^');
        boolean hasDash = characters.remove((int) '-');
        StringBuilder inside = new StringBuilder(characters.remove((int) ']') ? "]" : "");
        while (!characters.isEmpty()) {
            int first = characters.first();
            int last = first;
            while (characters.remove(last)) last++;
            if (last - first > 3) inside.appendCodePoint(first).append('-').appendCodePoint(last - 1);
            else for (int c = first; c < last; c++) inside.appendCodePoint(c);
        }
        return inside.isEmpty() ? "[-^]" : "[" + inside + (hasCaret ? "^" : "") + (hasDash ? "-" : "") + "]";
    }

    private static boolean isOneCharacter(String string) {
        return string.codePointCount(0, string.length()) == 1;
    }

    private static String wrap(String regexp, String open, boolean wanted) {
        return wanted ? open + regexp + "\\)" : regexp;
    }
}
