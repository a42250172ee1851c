package stipple.app.language.prose;

import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;

/** A fenced block of code is a string, and so is front matter. */
final class MarkdownLexer {
    static final Lexer RULES = new Lexer()
            .onLine(MarkdownLexer::frontMatter)
            .onLine(MarkdownLexer::fence)
            .escapes()
            .on("`", MarkdownLexer::codeSpan)
            .blockComment("<!--", "-->");

    private MarkdownLexer() {}

    private static boolean frontMatter(Scan scan) {
        if (scan.position() != 1 || !(scan.has(1, "---\n") || scan.has(1, "+++\n")) || scan.at(5) <= ' ') return false;
        String fence = scan.text(1, 4);
        for (long end = 4; scan.at(end) >= 0; end = scan.lineEnd(end + 1))
            if ((scan.has(end + 1, fence) || scan.has(end + 1, "...")) && scan.at(end + 4) <= ' ')
                return scan.literal(Literal.Kind.STRING, end + 4);
        return false;
    }

    /** Only a bare fence as long as the one that opened the block closes it. */
    private static boolean fence(Scan scan) {
        long line = scan.position();
        long start = scan.skip(line, " \t>");
        long bullet = scan.isAt(start, "-*+") ? start + 1 : scan.skip(start, "0123456789.)");
        if (bullet > start && scan.at(bullet) == ' ') start = scan.skip(bullet, " ");
        if (!scan.has(start, "```") && !scan.has(start, "~~~")) return false;
        String marks = scan.text(start, scan.skip(start, scan.text(start, start + 1)));
        if (marks.charAt(0) == '`'
                && scan.text(start + marks.length(), scan.lineEnd(start)).contains("`")) return false;
        String margin = scan.text(line, start).contains(">") ? " \t>" : " \t";
        scan.code(start);
        for (long end = scan.lineEnd(start); scan.at(end) >= 0; end = scan.lineEnd(end + 1)) {
            long first = scan.skip(end + 1, margin);
            long last = scan.skip(first, marks);
            if (last - first >= marks.length()
                    && first - end - 1 < start - line + 4
                    && scan.skip(last, " \t") == scan.lineEnd(last)) return scan.literal(Literal.Kind.STRING, last);
        }
        return scan.throughLine(Literal.Kind.STRING, any -> false);
    }

    private static boolean codeSpan(Scan scan) {
        long contents = scan.skip(scan.position(), "`");
        long end = Quote.of(scan.text(scan.position(), contents)).raw().end(scan, contents);
        return scan.code(end > 0 ? end : contents);
    }
}
