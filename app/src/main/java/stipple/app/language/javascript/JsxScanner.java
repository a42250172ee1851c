package stipple.app.language.javascript;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Scan;

/** Reads JSX, in whose text quotes and slashes mean nothing. An element's first and last characters become brackets. */
final class JsxScanner {
    /** The characters that {@link #read} must see before any other rule. */
    static final String SIGNS = "<>{}()[]/\"'`";

    private static final Pattern TYPE_PARAMETERS =
            Pattern.compile("<(?:const )?\\w+(?:\\s*[,=]|\\s+extends\\s)|<[A-Z]\\w*>\\((?:\\)|\\w+\\??:|\\.\\.\\.|$)");

    private enum Part {
        TAG,
        CHILDREN,
        CODE
    }

    private record Open(Part part, @Nullable Open outer) {}

    private JsxScanner() {}

    static boolean read(Scan scan) {
        Open open = (Open) scan.state();
        int c = scan.at(scan.position());
        if (open != null && c == '{') return enter(scan, new Open(Part.CODE, open));
        if (open == null || open.part() == Part.CODE) {
            if (open != null && c == '}') return enter(scan, open.outer());
            return c == '<' && startsElement(scan) && openElement(scan, open);
        }
        return open.part() == Part.TAG ? inTag(scan, open, c) : inChildren(scan, open, c);
    }

    private static boolean startsElement(Scan scan) {
        int next = scan.at(scan.position() + 1);
        return (next == '>' || Character.isLetter(next))
                && scan.previous() != '<'
                && scan.expectsValue(EcmaScript.BEFORE_VALUES)
                && scan.match(TYPE_PARAMETERS) == null;
    }

    private static boolean inTag(Scan scan, Open open, int c) {
        long at = scan.position();
        if (c == '"' || c == '\'') return scan.through(Literal.Kind.STRING, at + 1, Character.toString(c));
        if (c == '>') return enter(scan, new Open(Part.CHILDREN, open.outer()));
        if (scan.has(at, "/>")) return closeElement(scan, open, at + 1);
        return c == '<' && scan.code(pastTypeArguments(scan));
    }

    private static long pastTypeArguments(Scan scan) {
        long at = scan.position() + 1;
        for (int depth = 1; depth > 0 && scan.at(at) >= ' '; at++)
            depth += scan.at(at) == '<' ? 1 : scan.at(at) == '>' && scan.at(at - 1) != '=' ? -1 : 0;
        return at;
    }

    private static boolean inChildren(Scan scan, Open open, int c) {
        long at = scan.position();
        if (scan.has(at, "</")) {
            while (scan.at(at) >= ' ' && scan.at(at) != '>') at++;
            return scan.at(at) == '>' ? closeElement(scan, open, at) : scan.code(at);
        }
        if (c == '<') return openElement(scan, open);
        if (scan.isAt(at, "()[]}")) scan.syntax(at, ".");
        return scan.code(at + 1);
    }

    private static boolean openElement(Scan scan, @Nullable Open outer) {
        scan.syntax(scan.position(), "(>");
        return enter(scan, new Open(Part.TAG, outer));
    }

    private static boolean closeElement(Scan scan, Open open, long last) {
        scan.syntax(last, ")<");
        scan.remember(open.outer());
        return scan.code(last + 1);
    }

    private static boolean enter(Scan scan, @Nullable Open open) {
        scan.remember(open);
        return scan.code(scan.position() + 1);
    }
}
