package stipple.app.language.markup;

import java.util.List;
import java.util.Locale;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Scan;

/** HTML's comments and attribute values, and the contents of elements in which markup or blanks are text. */
final class HtmlLexer {
    static final Lexer RULES = new Lexer()
            .blockComment("<!--", "-->")
            .on("<", HtmlLexer::open)
            .on(">", HtmlLexer::close)
            .on("\"'", HtmlLexer::value);

    private static final List<String> VERBATIM = List.of("script", "style", "pre", "textarea", "xmp", "listing");

    private HtmlLexer() {}

    /** The scan remembers the name of the tag that it is in. */
    private static boolean open(Scan scan) {
        long start = scan.position();
        if (scan.has(start, "<?")) return scan.through(Literal.Kind.STRING, start + 2, ">");
        if (scan.state() == null && (Character.isLetter(scan.at(start + 1)) || scan.isAt(start + 1, "/!")))
            scan.remember(scan.text(start + 1, scan.nameEnd(start + 1)).toLowerCase(Locale.ROOT));
        else scan.syntax(start, ".");
        return scan.code(start + 1);
    }

    private static boolean close(Scan scan) {
        Object tag = scan.state();
        long contents = scan.position() + 1;
        if (tag == null) scan.syntax(scan.position(), ".");
        scan.remember(null);
        scan.code(contents);
        if (!(tag instanceof String name) || !VERBATIM.contains(name)) return true;
        long end = contents;
        while (scan.at(end) >= 0
                && !(scan.has(end, "</")
                        && scan.text(end + 2, scan.nameEnd(end + 2)).equalsIgnoreCase(name))) end++;
        // The end tag is part of it, since blanks before that would be contents too.
        while (scan.at(end) >= 0 && scan.at(end) != '>') end++;
        return scan.at(end) < 0 ? scan.unclosed(Literal.Kind.STRING, end) : scan.literal(Literal.Kind.STRING, end + 1);
    }

    private static boolean value(Scan scan) {
        long start = scan.position();
        return scan.state() != null
                && scan.previous() == '='
                && scan.through(Literal.Kind.STRING, start + 1, scan.text(start, start + 1));
    }
}
