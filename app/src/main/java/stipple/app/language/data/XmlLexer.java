package stipple.app.language.data;

import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Scan;

/** XML's comments, CDATA and attribute values. The scan remembers how many tags are open, as a DOCTYPE holds others. */
final class XmlLexer {
    static final Lexer RULES = new Lexer()
            .blockComment("<!--", "-->")
            .on("<", XmlLexer::open)
            .on(">", XmlLexer::close)
            .on("\"'", XmlLexer::value);

    private XmlLexer() {}

    private static int depth(Scan scan) {
        return scan.state() instanceof Integer depth ? depth : 0;
    }

    private static boolean open(Scan scan) {
        long start = scan.position();
        if (scan.has(start, "<![CDATA[")) return scan.through(Literal.Kind.STRING, start, "]]>");
        if (scan.has(start, "<?") && !scan.has(start, "<?xml")) return scan.through(Literal.Kind.STRING, start, "?>");
        scan.remember(scan.at(start + 1) == '!' ? depth(scan) + 1 : 1);
        return scan.code(start + 1);
    }

    private static boolean close(Scan scan) {
        if (depth(scan) == 0) scan.syntax(scan.position(), ".");
        else scan.remember(depth(scan) - 1);
        return scan.code(scan.position() + 1);
    }

    private static boolean value(Scan scan) {
        long start = scan.position();
        return depth(scan) > 0 && scan.through(Literal.Kind.STRING, start + 1, scan.text(start, start + 1));
    }
}
