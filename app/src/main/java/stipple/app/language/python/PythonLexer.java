package stipple.app.language.python;

import java.util.Locale;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Scan;

/** Python's strings, with the code inside f-strings as version 3.12 reads it. */
final class PythonLexer {
    static final Lexer RULES = new Lexer()
            .lineComment("#")
            .on("\"'rRbBuUfFtT", PythonLexer::string)
            .on("([{)]}", PythonLexer::bracket);

    private static final int DEEPEST_FORMAT = 8;

    private PythonLexer() {}

    /** The scan remembers how many brackets are open, since no docstring stands in any. */
    private static boolean bracket(Scan scan) {
        int depth = scan.state() instanceof Integer open ? open : 0;
        depth += scan.isAt(scan.position(), "([{") ? 1 : -1;
        scan.remember(depth > 0 ? depth : null);
        return scan.code(scan.position() + 1);
    }

    private static boolean string(Scan scan) {
        long start = scan.position();
        long quote = scan.skip(start, "rRbBuUfFtT");
        if (quote - start > 2 || !scan.isAt(quote, "\"'")) return false;
        String prefix = scan.text(start, quote).toLowerCase(Locale.ROOT);
        String one = scan.text(quote, quote + 1);
        String closing = scan.has(quote, one.repeat(3)) ? one.repeat(3) : one;
        boolean formats = prefix.contains("f") || prefix.contains("t");
        boolean documents = closing.length() == 3 && !formats && !prefix.contains("b") && startsBody(scan);
        long end = end(scan, quote + closing.length(), closing, formats);
        Literal.Kind kind = documents && (end < 0 || scan.isAt(scan.skip(end, " \t"), "\n#") || scan.at(end) < 0)
                ? Literal.Kind.DOCSTRING
                : Literal.Kind.STRING;
        // The prefix stays code, so that a plain string needs no help from properties.
        if (quote > start) scan.code(quote);
        return end > 0 ? scan.literal(kind, end) : scan.unclosed(kind, -end);
    }

    private static boolean startsBody(Scan scan) {
        return scan.state() == null && scan.atIndentation() && (scan.previous() == ':' || scan.previous() < 0);
    }

    /** Negative if the string is not closed. */
    private static long end(Scan scan, long contents, String closing, boolean formats) {
        long at = contents;
        for (int c = scan.at(at); c >= 0 && (c != '\n' || closing.length() == 3); c = scan.at(at)) {
            if (c == '\\') at += scan.at(at + 1) < 0 || (formats && scan.at(at + 1) == '{') ? 1 : 2;
            else if (scan.has(at, closing)) return at + closing.length();
            else if (formats && c == '{') at = scan.at(at + 1) == '{' ? at + 2 : pastField(scan, at + 1, closing, 0);
            else at++;
        }
        return -at;
    }

    /** The position after a replacement field; or, if it has no end, where it starts. */
    private static long pastField(Scan scan, long start, String closing, int nesting) {
        int depth = 0;
        long at = start;
        for (int c = scan.at(at); c >= 0 && nesting < DEEPEST_FORMAT; c = scan.at(at)) {
            if (c == '"' || c == '\'') {
                String one = scan.text(at, at + 1);
                String inner = scan.has(at, one.repeat(3)) ? one.repeat(3) : one;
                at = scan.isAt(at - 1, "fF")
                        ? pastNested(scan, at + inner.length(), inner, nesting)
                        : end(scan, at + inner.length(), inner, false);
                if (at < 0) return start;
            } else if (depth == 0 && c == ':') {
                return pastFormat(scan, at, closing, nesting);
            } else if (c == '}' && depth == 0) {
                return at + 1;
            } else {
                if (c == '\n' && closing.length() == 1 && scan.isAt(scan.skip(at + 1, " \t"), "\n")) return start;
                depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
                if (depth < 0) return start;
                at = c == '#' ? scan.lineEnd(at) : at + 1;
            }
        }
        return start;
    }

    private static long pastNested(Scan scan, long contents, String closing, int nesting) {
        long at = contents;
        while (scan.at(at) >= 0 && !scan.has(at, closing)) {
            if (scan.at(at) == '\\' || scan.has(at, "{{")) at += 2;
            else at = scan.at(at) == '{' ? pastField(scan, at + 1, closing, nesting + 1) : at + 1;
        }
        return scan.at(at) < 0 ? -1 : at + closing.length();
    }

    /** In a format specification, quotes and hashes are plain. */
    private static long pastFormat(Scan scan, long colon, String closing, int nesting) {
        long at = colon;
        while (scan.at(at) >= 0 && !scan.isAt(at, "}\n") && !scan.has(at, closing))
            at = scan.at(at) == '{' ? pastField(scan, at + 1, closing, nesting + 1) : at + 1;
        return scan.at(at) == '}' ? at + 1 : at;
    }
}
