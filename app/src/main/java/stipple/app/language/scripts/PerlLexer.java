package stipple.app.language.scripts;

import java.util.List;
import java.util.Set;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;

/** Perl's quoting operators, regexps, here-documents, formats and POD. */
final class PerlLexer {
    private static final List<String> BEFORE_VALUES = List.of(
            "if elsif unless while until and or not xor return split grep map join push unshift when print x for foreach"
                    .split(" ", -1));
    private static final Set<String> ONE_PART = Set.of("q", "qq", "qw", "qr", "qx", "m");
    private static final Set<String> TWO_PARTS = Set.of("s", "y", "tr");

    private PerlLexer() {}

    static Lexer make() {
        return new Lexer()
                .lineComment("#")
                .lines(Literal.Kind.INERT, "=", "=(?!cut)[a-zA-Z]", "=cut\\b")
                .lines(Literal.Kind.INERT, "_", "__(?:END|DATA)__\\b", "(?!)")
                .lines(Literal.Kind.STRING, "f", "format\\s+[\\w:]*\\s*=\\s*$", "\\.\\s*$")
                .on("$@%&*", PerlLexer::variable)
                .on("qmsyt", PerlLexer::quotingOperator)
                .on(
                        "'",
                        scan -> Scan.isName(scan.at(scan.position() - 1))
                                && scan.previousWord().equals("main")
                                && scan.code(scan.position() + 1))
                .on("\"'`", scan -> Quote.after(scan.at(scan.position())).read(scan, scan.position() + 1))
                .on("/", PerlLexer::slash)
                .hereDocument(
                        "<",
                        "<<(?<indented>~)?(?:\\s*(?=['\"])|\\\\)?(['\"`]?)(?<word>(?<=['\"`])[^'\"`]*|[A-Za-z_]\\w*)\\2");
    }

    /** A name after a sigil is no operator, and $# or $" opens nothing. */
    private static boolean variable(Scan scan) {
        long at = scan.position();
        if (Scan.isName(scan.at(at + 1)) && scan.at(at - 1) != '&') return scan.code(scan.nameEnd(at + 1));
        if (scan.at(at) == '*' && scan.has(at + 1, "\" ")) return scan.code(at + 2);
        if (scan.at(at) != '$') return false;
        if (scan.isAt(at + 1, "[]") || (scan.at(at + 1) == '(' && scan.isAt(at + 2, " ,;)"))) scan.syntax(at + 1, ".");
        return scan.isAt(at + 1, "#\"'`/\\[]") && scan.code(scan.at(at + 1) == '#' ? scan.nameEnd(at + 2) : at + 2);
    }

    private static boolean slash(Scan scan) {
        long at = scan.position();
        boolean afterVariable =
                scan.isAt(scan.previousEnd() - 2, "$") || (scan.previous() == '}' && !scan.atIndentation());
        boolean definedOr = scan.has(at, "// ") && scan.atIndentation();
        if (!afterVariable && !definedOr && scan.expectsValue(BEFORE_VALUES))
            return withFlags(scan, Quote.after('/').end(scan, at + 1));
        return scan.code(at + (scan.at(at + 1) == '/' ? 2 : 1));
    }

    private static boolean quotingOperator(Scan scan) {
        long start = scan.position();
        long nameEnd = scan.nameEnd(start);
        if (nameEnd - start > 2) return false;
        String name = scan.text(start, nameEnd);
        if (!ONE_PART.contains(name) && !TWO_PARTS.contains(name)) return false;
        if (scan.has(start - 2, "->")
                || scan.has(start - 2, "::")
                || scan.has(start - 1, "-s")
                || scan.previousWord().equals("sub")) return false;
        long open = delimiterFrom(scan, nameEnd);
        if (scan.at(open) < 0
                || Scan.isName(scan.at(open))
                || scan.has(open, "=>")
                || scan.has(open, "::")
                || scan.isAt(open, "})")) return false;
        Quote quote = Quote.after(scan.at(open));
        long end = quote.end(scan, open + 1);
        if (end > 0 && TWO_PARTS.contains(name)) {
            long second = quote.nests() ? delimiterFrom(scan, end) : end - 1;
            end = scan.at(second) < 0 ? -second : Quote.after(scan.at(second)).end(scan, second + 1);
        }
        return name.startsWith("q") && !name.equals("qr") && end > 0
                ? scan.literal(Literal.Kind.STRING, end)
                : withFlags(scan, end);
    }

    /** A # after white space is a comment, and not the delimiter. */
    private static long delimiterFrom(Scan scan, long from) {
        long at = scan.skip(from, " \t\n");
        while (at > from && scan.at(at) == '#') at = scan.skip(scan.lineEnd(at), " \t\n");
        return at;
    }

    private static boolean withFlags(Scan scan, long end) {
        return end > 0
                ? scan.literal(Literal.Kind.STRING, scan.skip(end, "acdegilmnoprsux"))
                : scan.unclosed(Literal.Kind.STRING, -end);
    }
}
