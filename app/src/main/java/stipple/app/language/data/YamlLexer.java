package stipple.app.language.data;

import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;

/** Reads YAML an entry at a time, since quotes and hashes mean something only where a value starts or ends. */
final class YamlLexer {
    static final Lexer RULES = new Lexer().onLine(YamlLexer::entry);

    private static final Quote DOUBLE = Quote.of("\"").multiline();
    private static final Quote SINGLE = Quote.of("'").multiline().raw().doubling();

    private YamlLexer() {}

    private static boolean isSpace(Scan scan, long at) {
        return scan.at(at) <= ' ';
    }

    /** The scan remembers the column of the last key or dash, which the lines of its value must be deeper than. */
    private static long parent(Scan scan) {
        return scan.state() instanceof Long column ? column : -1;
    }

    private static boolean entry(Scan scan) {
        long line = scan.position();
        long node = 0;
        int flow = 0;
        if (scan.has(line, "---") && isSpace(scan, line + 3)) {
            scan.remember(null);
            scan.code(line + 3);
        }
        while (true) {
            long at = scan.skip(scan.position(), flow > 0 ? " \t\n" : " \t");
            scan.code(at);
            int c = scan.at(at);
            if (c < 0 || c == '\n') return true;
            if (node == 0) node = at;
            if (c == '#') {
                scan.lineComment();
            } else if (c == '"' || c == '\'') {
                (c == '"' ? DOUBLE : SINGLE).read(scan, at + 1);
            } else if (c == '[' || c == '{' || (flow > 0 && scan.isAt(at, "]},:"))) {
                flow += scan.isAt(at, "[{") ? 1 : scan.isAt(at, "]}") ? -1 : 0;
                scan.code(at + 1);
            } else if (scan.isAt(at, "-?:") && isSpace(scan, at + 1)) {
                scan.remember(node - line);
                node = 0;
                scan.code(at + 1);
            } else if (scan.isAt(at, "&!")) {
                while (!isSpace(scan, at) && !(flow > 0 && scan.isAt(at, ",]}"))) at++;
                scan.code(at);
            } else if (flow == 0 && scan.isAt(at, "|>")) {
                return blockScalar(scan);
            } else {
                scan.code(plainEnd(scan, at + 1, flow > 0));
            }
        }
    }

    private static long plainEnd(Scan scan, long from, boolean inFlow) {
        for (long at = from; ; at++) {
            int c = scan.at(at);
            if (c < 0
                    || (c == ':' && isSpace(scan, at + 1))
                    || (c == '#' && isSpace(scan, at - 1))
                    || (inFlow && scan.isAt(at, ",[]{}"))) return at;
            if (c != '\n' || inFlow) continue;
            long next = scan.skip(at, " \n");
            long column = 0;
            while (scan.at(next - column - 1) == ' ') column++;
            if (column <= Math.max(0, parent(scan)) || scan.at(next) == '#') return at;
            at = next - 1;
        }
    }

    private static boolean blockScalar(Scan scan) {
        long header = scan.skip(scan.position() + 1, "+-0123456789");
        long depth = -1;
        for (long at = scan.position(); at < header; at++)
            if (Character.isDigit(scan.at(at))) depth = Math.max(0, parent(scan)) + scan.at(at) - '0';
        scan.code(scan.skip(header, " \t"));
        long end = scan.lineEnd(header);
        if (scan.at(scan.position()) == '#') scan.unclosed(Literal.Kind.INERT, end);
        else scan.code(end);
        for (long line = end + 1; scan.at(line - 1) >= 0 && scan.at(line) >= 0; line = scan.lineEnd(line) + 1) {
            long column = scan.skip(line, " ") - line;
            if (scan.at(line + column) == '\n') continue;
            if (depth < 0) depth = Math.max(column, parent(scan) + 1);
            if (column < depth || scan.has(line, "---")) break;
            end = scan.lineEnd(line);
        }
        return end == scan.position() || scan.unclosed(Literal.Kind.STRING, end);
    }
}
