package stipple.core.lisp.builtin;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.declare.Defun;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Version numbers, and strings with numbers in them. */
final class Versions {
    private static final Pattern PART = Pattern.compile("(\\d+)(\\D*)");
    private static final Pattern RUN = Pattern.compile("\\d+|\\D");

    private Versions() {}
    /** Return VERSION as a list of integers. A snapshot is -4, alpha -3, beta -2, and pre or rc -1. */
    @Defun
    static List<Object> versionToList(Object version) {
        if (!(version instanceof LispString)) throw LispError.error("Version must be a string");
        String text = version.toString().startsWith(".") ? "0" + version : version.toString();
        String complaint = "Invalid version syntax: ‘" + text + "’";
        Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
        if (!part.lookingAt()) throw LispError.error(complaint + " (must start with a number)");
        List<Object> numbers = new ArrayList<>();
        do {
            numbers.add(Numbers.normalize(new BigInteger(part.group(1))));
            if (part.group(2).isEmpty() || part.group(2).equals(".")) continue;
            String word = part.group(2).replaceFirst("^[-._+ ]", "");
            numbers.add(
                    switch (word) {
                        case "", "snapshot", "cvs", "git", "bzr", "svn", "hg", "darcs", "unknown" -> -4L;
                        case "alpha" -> -3L;
                        case "beta" -> -2L;
                        case "pre", "rc" -> -1L;
                        default -> {
                            if (!word.matches("[a-z]") || part.end() < text.length()) throw LispError.error(complaint);
                            yield word.charAt(0) - 'a' + 1L;
                        }
                    });
        } while (part.find());
        return numbers;
    }
    /** Return t if the version list A is older than B. Missing numbers count as 0. */
    @Defun("version-list-<")
    static boolean isListOlder(List<Object> a, List<Object> b) {
        for (int i = 0; i < Math.max(a.size(), b.size()); i++) {
            int order = Numbers.compare(i < a.size() ? a.get(i) : (Object) 0L, i < b.size() ? b.get(i) : (Object) 0L);
            if (order != 0) return order < 0;
        }
        return false;
    }
    /** Return t if the version list A is not newer than B. */
    @Defun("version-list-<=")
    static boolean isListNotNewer(List<Object> a, List<Object> b) {
        return !isListOlder(b, a);
    }
    /** Return t if the version lists A and B mean the same version. */
    @Defun("version-list-=")
    static boolean isListSame(List<Object> a, List<Object> b) {
        return isListNotNewer(a, b) && !isListOlder(a, b);
    }
    /** Return t if the version string A is older than B. */
    @Defun("version<")
    static boolean isOlder(Object a, Object b) {
        return isListOlder(versionToList(a), versionToList(b));
    }
    /** Return t if the version string A is not newer than B. */
    @Defun("version<=")
    static boolean isNotNewer(Object a, Object b) {
        return !isOlder(b, a);
    }
    /** Return t if the version strings A and B mean the same version. */
    @Defun("version=")
    static boolean isSame(Object a, Object b) {
        return isListSame(versionToList(a), versionToList(b));
    }
    /** Return t if the string A comes before B, when runs of digits are compared as numbers. */
    @Defun
    static boolean stringVersionLessp(Object a, Object b) {
        Matcher x = RUN.matcher(StringComparison.text(a).toString());
        Matcher y = RUN.matcher(StringComparison.text(b).toString());
        while (true) {
            boolean hasFirst = x.find();
            boolean hasSecond = y.find();
            if (!hasFirst || !hasSecond) return hasSecond || (!hasFirst && StringComparison.stringLessp(a, b));
            int order = Integer.compare(rank(x.group()), rank(y.group()));
            if (order == 0 && rank(x.group()) == 0)
                order = new BigInteger(x.group()).compareTo(new BigInteger(y.group()));
            if (order != 0) return order < 0;
        }
    }
    /** A dot comes first, then digits, then letters, then the rest. */
    private static int rank(String run) {
        int c = run.codePointAt(0);
        if (c == '.') return -1;
        return c >= '0' && c <= '9' ? 0 : c < 0x80 && Character.isLetter(c) ? c : c + 0x80;
    }
}
