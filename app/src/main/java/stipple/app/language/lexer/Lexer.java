package stipple.app.language.lexer;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A language's rules for strings and comments. The first that fits wins, and none is tried in the middle of a name. */
public final class Lexer {
    private static final int ASCII = 128;

    private final List<List<Rule>> byFirst = new ArrayList<>();
    final List<Rule> lineRules = new ArrayList<>();

    /** Reads something at the scan's position. */
    @FunctionalInterface
    public interface Rule {
        /** Either moves the scan on and returns true, or leaves it where it is. */
        boolean read(Scan scan);
    }

    public Lexer() {
        for (int c = 0; c < ASCII; c++) byFirst.add(new ArrayList<>());
    }

    List<Rule> rulesFor(int c) {
        return c < ASCII ? byFirst.get(c) : List.of();
    }

    /** Tries the rule wherever code has one of these ASCII characters. */
    public Lexer on(String firsts, Rule rule) {
        for (int i = 0; i < firsts.length(); i++) byFirst.get(firsts.charAt(i)).add(rule);
        return this;
    }

    /** Tries the rule at the start of each line of code, before any other. */
    public Lexer onLine(Rule rule) {
        lineRules.add(rule);
        return this;
    }

    private Lexer onText(String opening, Rule rule) {
        return on(opening.substring(0, 1), scan -> scan.has(scan.position(), opening) && rule.read(scan));
    }

    public Lexer lineComment(String opening) {
        return onText(opening, Scan::lineComment);
    }

    /** A comment only at the start of a line or after a blank, as in configuration files. */
    public Lexer spacedLineComment(String opening) {
        return onText(opening, scan -> scan.at(scan.position() - 1) <= ' ' && scan.lineComment());
    }

    public Lexer blockComment(String opening, String closing) {
        return onText(opening, scan -> scan.through(Literal.Kind.COMMENT, scan.position() + opening.length(), closing));
    }

    public Lexer nestedComment(String opening, String closing) {
        return onText(opening, scan -> {
            long at = scan.position() + opening.length();
            for (int depth = 1; scan.at(at) >= 0; ) {
                if (scan.has(at, closing)) {
                    at += closing.length();
                    if (--depth == 0) return scan.literal(Literal.Kind.COMMENT, at);
                } else if (scan.has(at, opening)) {
                    at += opening.length();
                    depth++;
                } else {
                    at++;
                }
            }
            return scan.unclosed(Literal.Kind.COMMENT, at);
        });
    }

    /** Both kinds of comment of C's relatives. */
    public Lexer slashComments() {
        return lineComment("//").blockComment("/*", "*/");
    }

    /** Name a longer opening before one that it starts with. */
    public Lexer string(Quote quote) {
        return onText(
                quote.opening(),
                scan -> quote.read(scan, scan.position() + quote.opening().length()));
    }

    /** For each of these characters, a string on one line with backslash escapes. */
    public Lexer strings(String quotes) {
        for (int i = 0; i < quotes.length(); i++) string(Quote.of(quotes.substring(i, i + 1)));
        return this;
    }

    /** A string that is all of a match of the Java regexp, within a line, such as a character literal. */
    public Lexer token(String firsts, String regexp) {
        Pattern pattern = Pattern.compile(regexp);
        return on(firsts, scan -> {
            Matcher match = scan.match(pattern);
            return match != null && scan.literal(Literal.Kind.STRING, scan.endOf(match));
        });
    }

    /** Text in which no string or comment starts, whatever it looks like, such as Perl's $#. */
    public Lexer code(String firsts, String regexp) {
        Pattern pattern = Pattern.compile(regexp);
        return on(firsts, scan -> {
            Matcher match = scan.match(pattern);
            return match != null && scan.code(scan.endOf(match));
        });
    }

    /** A string without escapes whose end depends on its opening: the closing may name the regexp's groups, as $1. */
    public Lexer rawString(String firsts, String opening, String closing) {
        return delimited(Literal.Kind.STRING, firsts, opening, closing);
    }

    /** As {@link #rawString}, for any kind. */
    public Lexer delimited(Literal.Kind kind, String firsts, String opening, String closing) {
        Pattern pattern = Pattern.compile(opening);
        return on(firsts, scan -> {
            Matcher match = scan.match(pattern);
            if (match == null) return false;
            String wanted = match.groupCount() == 0 ? closing : closing.replace("$1", match.group(1));
            return scan.through(kind, scan.endOf(match), wanted);
        });
    }

    /** A here-document. The regexp has a group "word"; if a group "indented" takes part, blanks may precede the last line. */
    public Lexer hereDocument(String firsts, String opening) {
        Pattern pattern = Pattern.compile(opening);
        boolean mayIndent = opening.contains("(?<indented>");
        return on(firsts, scan -> {
            Matcher match = scan.match(pattern);
            if (match == null) return false;
            String word = match.group("word");
            boolean indented = mayIndent && match.group("indented") != null;
            scan.hereDocument(line -> (indented ? line.stripLeading() : line).equals(word));
            return scan.code(scan.endOf(match));
        });
    }

    /** A regexp between slashes on one line, where a value is due: after an operator or one of these words. */
    public Lexer regexps(String wordsBefore) {
        List<String> words = List.of(wordsBefore.split("\\s+"));
        return on("/", scan -> {
            if (!scan.expectsValue(words)) return false;
            boolean inClass = false;
            for (long at = scan.position() + 1; scan.at(at) >= 0 && scan.at(at) != '\n'; at++) {
                int c = scan.at(at);
                if (c == '\\') at++;
                else if (c == '[' || c == ']') inClass = c == '[';
                else if (c == '/' && !inClass) return scan.literal(Literal.Kind.STRING, at + 1);
            }
            return false;
        });
    }

    /** Whole lines, from one that starts with the first regexp through one that starts with the second. */
    public Lexer lines(Literal.Kind kind, String firsts, String first, String last) {
        Pattern opening = Pattern.compile(first);
        Pattern closing = Pattern.compile(last);
        return on(firsts, scan -> {
            if (!scan.atLineStart() || scan.match(opening) == null) return false;
            return scan.throughLine(kind, line -> closing.matcher(line).lookingAt());
        });
    }

    /** Outside strings, a backslash takes the meaning from the next character. */
    public Lexer escapes() {
        return on("\\", scan -> scan.at(scan.position() + 1) > ' ' && scan.code(scan.position() + 2));
    }
}
