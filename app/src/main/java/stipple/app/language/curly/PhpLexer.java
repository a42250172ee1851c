package stipple.app.language.curly;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;

/** PHP's strings and comments. The page around its tags is printed as it stands, so it is never indented or filled. */
final class PhpLexer {
    private static final Pattern HERE_DOCUMENT = Pattern.compile("<<<[ \t]*(['\"]?)(\\w+)\\1$");

    static final Lexer RULES = new Lexer()
            .onLine(scan -> scan.position() == 1 && readPage(scan))
            .on("?", scan -> scan.has(scan.position(), "?>") && readPage(scan))
            .on("/#", PhpLexer::readLineComment)
            .blockComment("/*", "*/")
            .string(Quote.of("'").multiline())
            .on("\"`", PhpLexer::readInterpolated)
            .on("<", PhpLexer::readHereDocument);

    private PhpLexer() {}

    /** Takes the opening tag too, since the indentation before that belongs to the page. */
    private static boolean readPage(Scan scan) {
        long at = scan.position();
        for (; scan.at(at) >= 0; at++) {
            if (!scan.has(at, "<?")) continue;
            if (scan.isAt(at + 2, "= \t\n"))
                return scan.literal(Literal.Kind.INERT, at + (scan.at(at + 2) == '=' ? 3 : 2));
            if (scan.text(at + 2, at + 5).equalsIgnoreCase("php")) return scan.literal(Literal.Kind.INERT, at + 5);
        }
        return scan.unclosed(Literal.Kind.INERT, at);
    }

    private static boolean readLineComment(Scan scan) {
        long at = scan.position();
        if (!scan.has(at, "//") && (scan.at(at) != '#' || scan.at(at + 1) == '[')) return false;
        while (scan.at(at) >= 0 && scan.at(at) != '\n' && !scan.has(at, "?>")) at++;
        return scan.unclosed(scan.has(at, "?>") ? Literal.Kind.INERT : Literal.Kind.COMMENT, at);
    }

    private static boolean readInterpolated(Scan scan) {
        int quote = scan.at(scan.position());
        long at = scan.position() + 1;
        while (scan.at(at) >= 0 && scan.at(at) != quote)
            at = scan.has(at, "{$") ? scan.pastCode(at) : at + (scan.at(at) == '\\' ? 2 : 1);
        return scan.at(at) < 0 ? scan.unclosed(Literal.Kind.STRING, at) : scan.literal(Literal.Kind.STRING, at + 1);
    }

    /** Code may follow the closing word on its line. */
    private static boolean readHereDocument(Scan scan) {
        Matcher opening = scan.has(scan.position(), "<<<") ? scan.match(HERE_DOCUMENT) : null;
        if (opening == null) return false;
        String word = opening.group(2);
        long at = scan.endOf(opening);
        for (; scan.at(at) >= 0; at = scan.lineEnd(at)) {
            at = scan.skip(at + 1, " \t");
            if (scan.has(at, word) && !Scan.isName(scan.at(at + word.length())))
                return scan.literal(Literal.Kind.STRING, at + word.length());
        }
        return scan.unclosed(Literal.Kind.STRING, at);
    }
}
