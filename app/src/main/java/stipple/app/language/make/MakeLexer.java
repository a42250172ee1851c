package stipple.app.language.make;

import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Scan;

/** The comments of a makefile. Those in recipes and in the bodies of define are passed on as text, so they are never filled. */
final class MakeLexer {
    static final Lexer RULES = new Lexer().onLine(MakeLexer::line);

    private MakeLexer() {}

    private static long logicalEnd(Scan scan, long from) {
        long at = from;
        while (scan.at(at) >= 0 && scan.at(at) != '\n') at += scan.at(at) == '\\' && scan.at(at + 1) >= 0 ? 2 : 1;
        return at;
    }

    /** The scan remembers how many definitions are open. */
    private static boolean line(Scan scan) {
        long start = scan.position();
        long end = logicalEnd(scan, start);
        int definitions = scan.state() instanceof Integer open ? open : 0;
        long word = scan.skip(start, " ");
        if (scan.has(word, "export ") || scan.has(word, "override ")) word = scan.skip(scan.nameEnd(word), " ");
        if (scan.has(word, "define ")) scan.remember(definitions + 1);
        else if (scan.has(word, "endef") && definitions > 0) scan.remember(definitions - 1);
        boolean isText = scan.at(start) == '\t' || definitions > 0;
        int references = 0;
        for (long at = start; at < end; at++) {
            int c = scan.at(at);
            if (c == '\\') at++;
            else if ((c == '(' || c == '{') && (references > 0 || scan.at(at - 1) == '$')) references++;
            else if ((c == ')' || c == '}') && references > 0) references--;
            else if (c == ';' && references == 0) isText = true;
            else if (c == '#' && references == 0 && (!isText || scan.isAt(at - 1, " \t@\n")))
                return scan.code(at) && scan.unclosed(isText ? Literal.Kind.INERT : Literal.Kind.COMMENT, end);
        }
        return scan.code(end);
    }
}
