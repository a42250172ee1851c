package stipple.app.language.braces;

import java.util.List;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;

/** The strings and comments of C and C++, as the preprocessor reads them. */
final class CLexer {
    static final Lexer RULES = new Lexer()
            .on("/", CLexer::lineComment)
            .blockComment("/*", "*/")
            .strings("\"")
            .on("'", CLexer::character)
            .on("RLuU", CLexer::rawString)
            .on("0123456789", CLexer::number)
            .on("#", CLexer::directive);

    private static final Quote CHARACTER = Quote.of("'");
    private static final int LONGEST_DELIMITER = 16;

    private CLexer() {}

    /** A backslash carries it on to the next line. */
    private static boolean lineComment(Scan scan) {
        if (!scan.has(scan.position(), "//")) return false;
        long end = scan.lineEnd(scan.position());
        while (scan.at(end - 1) == '\\' && scan.at(end) >= 0) end = scan.lineEnd(end + 1);
        return scan.unclosed(Literal.Kind.COMMENT, end);
    }

    /** An apostrophe without a partner, as in the text under #if 0, starts nothing. */
    private static boolean character(Scan scan) {
        long end = CHARACTER.end(scan, scan.position() + 1);
        return end > 0 && scan.literal(Literal.Kind.STRING, end);
    }

    private static boolean rawString(Scan scan) {
        long quote = scan.nameEnd(scan.position());
        if (scan.at(quote) != '"' || !List.of("R", "LR", "uR", "UR", "u8R").contains(scan.text(scan.position(), quote)))
            return false;
        long open = quote + 1;
        while (open - quote <= LONGEST_DELIMITER && scan.at(open) > ' ' && !scan.isAt(open, "()\\")) open++;
        return scan.at(open) == '('
                && scan.code(quote)
                && scan.through(Literal.Kind.STRING, open, ")" + scan.text(quote + 1, open) + "\"");
    }

    private static boolean number(Scan scan) {
        long end = scan.nameEnd(scan.position());
        while (scan.isAt(end, "'.") && Scan.isName(scan.at(end + 1))) end = scan.nameEnd(end + 1);
        return scan.code(end);
    }

    /** A message and the name of a header are not code. */
    private static boolean directive(Scan scan) {
        long name = scan.skip(scan.position() + 1, " \t");
        long at = scan.skip(scan.nameEnd(name), " \t");
        if (scan.has(name, "include") && scan.at(at) == '<')
            return scan.code(Math.abs(Quote.of("<", ">").raw().end(scan, at + 1)));
        if (!(scan.has(name, "error") || scan.has(name, "warning")) || scan.at(at) == '"' || !scan.atIndentation())
            return false;
        while (scan.at(at) >= 0 && scan.at(at) != '\n' && !scan.has(at, "/*") && !scan.has(at, "//")) at++;
        return scan.code(at);
    }
}
