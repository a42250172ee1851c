package stipple.app.language.scripts;

import java.util.List;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;

/** Ruby's strings, regexps, here-documents and comments. */
final class RubyLexer {
    private static final List<String> BEFORE_VALUES =
            List.of("if elsif unless while until when in and or not then else return do case yield".split(" ", -1));

    private RubyLexer() {}

    static Lexer make() {
        return new Lexer()
                .lineComment("#")
                .lines(Literal.Kind.INERT, "=", "=begin\\b", "=end\\b")
                .lines(Literal.Kind.INERT, "_", "__END__$", "(?!)")
                .code("$", "\\$['\"`/\\\\?]")
                .on("`/%", scan -> namesMethod(scan) && scan.code(scan.position() + 1))
                .string(Quote.of("\"").multiline().interpolating("#{"))
                .string(Quote.of("`").multiline().interpolating("#{"))
                .string(Quote.of("'").multiline())
                .on(
                        "/",
                        scan -> startsValue(scan)
                                && Quote.after('/').interpolating("#{").read(scan, scan.position() + 1))
                .on("%", RubyLexer::percent)
                .on("?", RubyLexer::character)
                .on(
                        "<",
                        scan -> scan.has(scan.position(), "<<")
                                && scan.previousWord().equals("class")
                                && scan.code(scan.position() + 2))
                .hereDocument(
                        "<", "<<(?<indented>[~-])?(['\"`]?)(?<word>(?<=['\"`])[^'\"`]+|[A-Z_]\\w*|(?<=[~-])\\w+)\\2");
    }

    private static boolean namesMethod(Scan scan) {
        long at = scan.position();
        boolean symbol = scan.at(at - 1) == ':' && !Scan.isName(scan.at(at - 2));
        return symbol
                || (scan.at(at - 1) == '.' && scan.at(at - 2) != '.')
                || scan.previousWord().equals("def");
    }

    /** After a name, a blank before the sign and none after it make it an argument, as in puts /x/. */
    private static boolean startsValue(Scan scan) {
        long at = scan.position();
        if (scan.atIndentation() || (scan.previous() != '}' && scan.expectsValue(BEFORE_VALUES))) return true;
        String word = scan.previousWord();
        return !word.isEmpty()
                && Character.isLowerCase(word.charAt(0))
                && scan.at(at - 1) == ' '
                && !scan.isAt(at + 1, " =\n");
    }

    private static boolean percent(Scan scan) {
        long at = scan.position() + (scan.isAt(scan.position() + 1, "qQwWiIrsx") ? 2 : 1);
        if (scan.at(at) <= ' ' || Scan.isName(scan.at(at)) || !startsValue(scan)) return false;
        Quote quote = Quote.after(scan.at(at));
        return (scan.isAt(at - 1, "qwis") ? quote : quote.interpolating("#{")).read(scan, at + 1);
    }

    private static boolean character(Scan scan) {
        long at = scan.position();
        if (Scan.isName(scan.at(at - 1))) return scan.code(at + 1);
        long end = at + (scan.at(at + 1) == '\\' ? 3 : 2);
        return scan.at(at + 1) > ' '
                && !Scan.isName(scan.at(end))
                && startsValue(scan)
                && scan.literal(Literal.Kind.STRING, end);
    }
}
