package stipple.app.language.shell;

import java.util.List;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;

/** The shell's quotes, expansions and here-documents. The scan remembers a letter for each case and parenthesis that is open. */
final class ShellLexer {
    static final Lexer RULES = new Lexer()
            .on("\\", scan -> scan.at(scan.position() + 1) != '\n' && scan.code(scan.position() + 2))
            .on("#", scan -> startsWord(scan) && scan.lineComment())
            .string(Quote.of("'").raw().multiline())
            .string(Quote.of("`").multiline())
            .on("\"", scan -> take(scan, quotedEnd(scan, scan.position() + 1, 0)))
            .on("$", ShellLexer::dollar)
            .on("<", ShellLexer::hereDocument)
            .on("(", ShellLexer::open)
            .on(")", ShellLexer::close)
            .on(";", ShellLexer::semicolon)
            .on("cie", ShellLexer::keyword);

    private static final char SUBJECT = 's';
    private static final char PATTERN = 'p';
    private static final char BODY = 'b';
    private static final char PARENTHESIS = '(';
    private static final String SEPARATORS = " \t\n;&|()<>";
    private static final int DEEPEST = 60;
    private static final int LONGEST_ARITHMETIC = 2000;
    private static final List<String> BEFORE_COMMANDS =
            List.of("then", "else", "do", "if", "elif", "while", "until", "time");

    private ShellLexer() {}

    private static boolean startsWord(Scan scan) {
        long before = scan.position() - 1;
        return before == 0
                || (scan.isAt(before, " \t\n;&|()")
                        && (scan.at(before - 1) != '\\' || scan.at(before) == '\n')
                        && !(scan.at(before) == ')' && top(scan) != BODY));
    }

    private static boolean take(Scan scan, long end) {
        return end > 0 ? scan.literal(Literal.Kind.STRING, end) : scan.unclosed(Literal.Kind.STRING, -end);
    }

    /** The position after the double quote that closes a string; negated, the end of the text if none does. */
    private static long quotedEnd(Scan scan, long contents, int depth) {
        long at = contents;
        while (scan.at(at) >= 0 && scan.at(at) != '"') at = past(scan, at, depth);
        return scan.at(at) < 0 ? -at : at + 1;
    }

    /** The position after a character, or after the expansion that it starts. */
    private static long past(Scan scan, long at, int depth) {
        int c = scan.at(at);
        if (c == '\\' && scan.at(at + 1) >= 0) return at + 2;
        if (c == '`') return Math.abs(Quote.of("`").multiline().end(scan, at + 1));
        if (c != '$' || depth > DEEPEST) return at + 1;
        if (scan.at(at + 1) == '{') return parameterEnd(scan, at + 2, depth + 1, true);
        if (scan.at(at + 1) != '(') return scan.at(at + 1) == '$' ? at + 2 : at + 1;
        long arithmetic = arithmeticEnd(scan, at + 1);
        if (arithmetic != 0) return arithmetic;
        Object outer = scan.state();
        scan.remember(null);
        long end = scan.pastCode(at + 1);
        scan.remember(outer);
        return end;
    }

    private static long parameterEnd(Scan scan, long contents, int depth, boolean quoted) {
        long at = contents;
        while (scan.at(at) >= 0 && scan.at(at) != '}') {
            if (scan.at(at) == '"') {
                at = Math.abs(quotedEnd(scan, at + 1, depth));
            } else if (scan.at(at) == '\'') {
                Quote single =
                        scan.at(at - 1) == '$' ? Quote.of("'") : Quote.of("'").raw();
                long end = (quoted ? single : single.multiline()).end(scan, at + 1);
                at = end > 0 ? end : at + 1;
            } else {
                at = past(scan, at, depth);
            }
        }
        return scan.at(at) < 0 ? at : at + 1;
    }

    /** The position after the (( )) that starts here, in which << is a shift; or 0. */
    private static long arithmeticEnd(Scan scan, long start) {
        if (!scan.has(start, "((")) return 0;
        int depth = 0;
        for (long at = start + 2; scan.at(at) >= 0 && at < start + LONGEST_ARITHMETIC; at++) {
            if (scan.at(at) == '(') depth++;
            else if (scan.at(at) == ')' && depth-- == 0) return scan.at(at + 1) == ')' ? at + 2 : 0;
        }
        return 0;
    }

    private static boolean dollar(Scan scan) {
        long start = scan.position();
        int next = scan.at(start + 1);
        if (next == '\'')
            return scan.code(start + 1) && Quote.of("'").multiline().read(scan, start + 2);
        if (next == '$' || next == '#') return scan.code(start + 2);
        if (next == '[') return scan.code(Math.abs(Quote.of("[", "]").end(scan, start + 2)));
        if (next != '{') return false;
        long end = parameterEnd(scan, start + 2, 0, false);
        for (long at = start + 2; at < end - 1; at++)
            if (scan.isAt(at, "\"'`()\n\\")) return take(scan, scan.at(end - 1) == '}' ? end : -end);
        return scan.code(end);
    }

    private static boolean hereDocument(Scan scan) {
        long start = scan.position();
        if (!scan.has(start, "<<")) return false;
        if (scan.at(start + 2) == '<') return scan.code(start + 3);
        boolean dropsTabs = scan.at(start + 2) == '-';
        long at = scan.skip(start + (dropsTabs ? 3 : 2), " \t");
        while (scan.has(at, "\\\n")) at = scan.skip(at + 2, " \t");
        long first = at;
        StringBuilder word = new StringBuilder();
        for (int quote = 0;
                scan.at(at) >= 0 && scan.at(at) != '\n' && (quote != 0 || !scan.isAt(at, SEPARATORS));
                at++) {
            int c = scan.at(at);
            if (c == quote) quote = 0;
            else if (quote == 0 && (c == '"' || c == '\'')) quote = c;
            else if (c != '\\' || quote != 0) word.append(scan.text(at, at + 1));
            else if (scan.at(++at) != '\n') word.append(scan.text(at, at + 1));
        }
        // Digits and a bracket are a shift in a subscript.
        if (at == first || word.toString().matches("\\w+].*")) return scan.code(start + 2);
        String last = word.toString();
        scan.hereDocument(line -> {
            int tabs = 0;
            while (dropsTabs && tabs < line.length() && line.charAt(tabs) == '\t') tabs++;
            return line.length() - tabs == last.length() && line.endsWith(last);
        });
        return scan.code(at);
    }

    private static String context(Scan scan) {
        return scan.state() instanceof String open ? open : "";
    }

    private static char top(Scan scan) {
        String open = context(scan);
        return open.isEmpty() ? 0 : open.charAt(open.length() - 1);
    }

    private static void push(Scan scan, char kind) {
        if (context(scan).length() < DEEPEST) scan.remember(context(scan) + kind);
    }

    private static void pop(Scan scan) {
        scan.remember(context(scan).substring(0, context(scan).length() - 1));
    }

    private static void replace(Scan scan, char kind) {
        pop(scan);
        push(scan, kind);
    }

    private static boolean open(Scan scan) {
        long start = scan.position();
        if (top(scan) == PATTERN && scan.isAt(start - 1, " \t\n;")) {
            scan.syntax(start, ".");
            return scan.code(start + 1);
        }
        long arithmetic = arithmeticEnd(scan, start);
        if (arithmetic == 0) push(scan, PARENTHESIS);
        return scan.code(arithmetic != 0 ? arithmetic : start + 1);
    }

    private static boolean close(Scan scan) {
        if (top(scan) == PARENTHESIS) {
            pop(scan);
        } else if (top(scan) == PATTERN) {
            scan.syntax(scan.position(), ".");
            replace(scan, BODY);
        }
        return scan.code(scan.position() + 1);
    }

    private static boolean semicolon(Scan scan) {
        if (top(scan) != BODY || !scan.isAt(scan.position() + 1, ";&|")) return false;
        replace(scan, PATTERN);
        return scan.code(scan.position() + 2);
    }

    private static boolean keyword(Scan scan) {
        long start = scan.position();
        long end = scan.nameEnd(start);
        if (end - start > 4
                || (scan.at(end) >= 0 && !scan.isAt(end, SEPARATORS))
                || (start > 1 && !scan.isAt(start - 1, SEPARATORS))) return false;
        if (end - start == 2 && scan.has(start, "in") && top(scan) == SUBJECT) replace(scan, PATTERN);
        else if (scan.has(start, "case") && top(scan) != PATTERN && startsCommand(scan)) push(scan, SUBJECT);
        else if (scan.has(start, "esac") && (top(scan) == PATTERN || (top(scan) == BODY && startsCommand(scan))))
            pop(scan);
        return scan.code(end);
    }

    private static boolean startsCommand(Scan scan) {
        if (scan.atIndentation())
            return scan.previous() != '\\'
                    || scan.isAt(scan.previousEnd() - 3, ";&|")
                    || scan.isAt(scan.previousEnd() - 2, ";&|");
        return ";&|(){!".indexOf(scan.previous()) >= 0 || BEFORE_COMMANDS.contains(scan.previousWord());
    }
}
