package stipple.core.buffer.search;

import stipple.core.buffer.syntax.SyntaxTables;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.regex.CaseFold;
import stipple.core.regex.Regex;
import stipple.core.regex.SyntaxClass;

/** Builds regexps out of text. */
@Feature("isearch")
public final class RegexpText {
    private static final String NOT_IN_SYMBOL =
            "\\(?:\\s-\\|\\s.\\|\\s(\\|\\s)\\|\\s\"\\|\\s\\\\|\\s/\\|\\s$\\|\\s'\\|\\s<\\|\\s>\\|\\s!\\|\\s|\\)+";

    /** A regexp that matches nothing. */
    @Defvar("\"\\\\`a\\\\`\"")
    static final String UNMATCHABLE = "regexp-unmatchable";

    private final SyntaxTables tables;

    RegexpText(SyntaxTables tables) {
        this.tables = tables;
    }

    /** Return a regexp that matches just STRING. */
    @Defun
    static String regexpQuote(String string) {
        return Regex.quote(string);
    }

    /** Return a regexp for the words of STRING with any punctuation between. With LAX, the last may be unfinished. */
    @Defun
    public String wordSearchRegexp(String string, @Opt boolean lax) {
        return spaced(string, false, "\\W+", "\\<", lax ? "" : "\\>");
    }

    /** Return a regexp for the symbols of STRING with anything else between. With LAX, the last may be unfinished. */
    @Defun(properties = "isearch-message-prefix \"symbol \"")
    public String isearchSymbolRegexp(String string, @Opt boolean lax) {
        return spaced(string, true, NOT_IN_SYMBOL, "\\_<", lax ? "" : "\\_>");
    }

    /** Return how many numbered groups REGEXP has, leaving out those with explicit numbers. */
    @Defun
    static long regexpOptDepth(String regexp) {
        long count = 0;
        for (int at = 0; at < regexp.length(); at = endOfToken(regexp, at))
            if (regexp.startsWith("\\(", at) && !regexp.startsWith("\\(?", at)) count++;
        return count;
    }

    /** The pattern with each run of spaces replaced, unless that is in brackets or is repeated. */
    public static String withSpacesAs(String pattern, String replacement) {
        StringBuilder result = new StringBuilder();
        for (int at = 0; at < pattern.length(); ) {
            int end = endOfToken(pattern, at);
            boolean repeated = pattern.startsWith("\\{", end)
                    || (end < pattern.length() && "*+?".indexOf(pattern.charAt(end)) >= 0);
            if (pattern.charAt(at) == ' ' && !repeated)
                result.append("\\(?:").append(replacement).append("\\)");
            else result.append(pattern, at, end);
            at = end;
        }
        return result.toString();
    }

    /** Whether the text has a capital letter, which in a regexp must not follow a backslash. */
    public static boolean hasCapitals(String text, boolean isRegexp) {
        for (int at = 0; at < text.length(); at++) {
            if (isRegexp && text.charAt(at) == '\\') at++;
            else if (CaseFold.isUpper(text.codePointAt(at))) return true;
        }
        return isRegexp && (text.contains("[:upper:]") || text.contains("[:lower:]"));
    }

    /** A token is a run of spaces, an escape, a bracket expression, or one other character. */
    private static int endOfToken(String pattern, int start) {
        int at = start + 1;
        switch (pattern.charAt(start)) {
            case ' ' -> {
                while (pattern.startsWith(" ", at)) at++;
            }
            case '\\' -> at += at < pattern.length() && "sScC".indexOf(pattern.charAt(at)) >= 0 ? 2 : 1;
            case '[' -> {
                if (pattern.startsWith("^", at)) at++;
                do {
                    int close = pattern.startsWith("[:", at) ? pattern.indexOf(":]", at) : -1;
                    at = close < 0 ? at + 1 : close + 2;
                } while (at < pattern.length() && pattern.charAt(at) != ']');
                at++;
            }
            default -> {}
        }
        return Math.min(at, pattern.length());
    }

    private String spaced(String text, boolean symbols, String gap, String start, String end) {
        StringBuilder regexp = new StringBuilder();
        boolean inGap = false;
        for (int c : text.codePoints().toArray()) {
            int syntaxClass = tables.classOf(c);
            boolean inWord = syntaxClass == SyntaxClass.WORD || (symbols && syntaxClass == SyntaxClass.SYMBOL);
            if (inWord) regexp.append(regexp.isEmpty() ? start : "").append(Regex.quote(Character.toString(c)));
            else if (!inGap) regexp.append(gap);
            inGap = !inWord;
        }
        return regexp.append(inGap || text.isEmpty() ? "" : end).toString();
    }
}
