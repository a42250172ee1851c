package stipple.app.language.braces;

import stipple.app.language.Indenter;
import stipple.app.language.SourceText;
import stipple.core.buffer.syntax.ParseState;

/** Indents C and Java by the innermost open bracket, and by whether the line starts a statement. */
final class BraceIndenter {
    static final String ELECTRIC = "[{})#]\\|else\\_>.\\|\\(?:case\\_>.*\\|default\\):\\|\\*/?";

    private final SourceText text;
    private final OldStyle style;
    private final BraceStatements statements;

    BraceIndenter(SourceText text, OldStyle style) {
        this.text = text;
        this.style = style;
        statements = new BraceStatements(text);
    }

    long column(long line) {
        ParseState state = text.state(line);
        long start = text.skipBlanks(line);
        // A macro may open a bracket that another macro closes.
        long open = state.listStart() != 0 && statements.inDirective(text.lineOf(state.listStart()))
                ? 0
                : state.listStart();
        if (state.inString()) return Indenter.KEEP;
        if (state.inComment()) return inComment(line, state.constructStart());
        if (statements.inDirective(line)) return inDirective(line);
        if (open != 0 && text.isAt(start, ")]")) return text.indentation(open);
        if (open != 0 && text.at(start) == '}') return text.indentation(statements.headLine(open));
        if (open != 0 && text.at(open) != '{') return inParentheses(line, open);
        long control = statements.controlBefore(statements.codeBefore(line));
        if (control != 0)
            return text.indentation(control) + (text.at(start) != '{' || style.indentsBraces() ? style.offset() : 0);
        if (statements.continues(line, open)) return continuation(line, open);
        long ifLine = text.wordAt(start).equals("else") ? statements.matchingIf(line, open) : 0;
        return ifLine != 0 ? text.indentation(ifLine) : inBlock(start, open);
    }

    private long inComment(long line, long opening) {
        long above = text.previousLine(line);
        boolean hasStars = above <= opening || text.at(text.skipBlanks(above)) == '*';
        if (hasStars && text.at(text.skipBlanks(line)) == '*') return text.columnOf(opening) + 1;
        if (!text.isBlank(line)) return Indenter.KEEP;
        if (above > opening) return text.indentation(above);
        long words = text.skipBlanks(opening + (text.at(opening + 2) == '*' ? 3 : 2));
        return words == text.lineEnd(opening) ? text.columnOf(opening) + 1 : text.columnOf(words);
    }

    private long inDirective(long line) {
        if (text.at(line - 2) != '\\') return 0;
        return text.indentation(line) > 0 ? Indenter.KEEP : Math.max(style.offset(), text.indentation(line - 1));
    }

    private long inParentheses(long line, long open) {
        long first = text.codeAfter(open + 1);
        if (style.alignsArguments() && first < text.lineEnd(open)) return text.columnOf(first);
        if (!style.alignsArguments() && statements.continues(line, open)) return continuation(line, open);
        return text.indentation(open) + style.continuation();
    }

    private long inBlock(long start, long open) {
        if (open == 0) return 0;
        long first = text.codeAfter(open + 1);
        if (first < text.lineEnd(open) && style.alignsArguments()) return text.columnOf(first);
        long head = statements.headLine(open);
        long outer = text.indentation(head);
        if (holdsTopLevel(open)) return outer;
        long labels = outer + (style.indentsCases() ? style.offset() : 0);
        if (text.looksAt(start, BraceStatements.CASE_LABEL)) return labels;
        if (text.looksAt(start, BraceStatements.LABEL)) return outer;
        boolean underLabel = text.looksAt(first, BraceStatements.CASE_LABEL)
                && text.line(first).contains(":")
                && !text.line(first).contains("->");
        return (underLabel ? labels : outer) + style.offset();
    }

    private boolean holdsTopLevel(long open) {
        return open == 0 || text.looksAt(text.textStart(statements.codeBefore(open)), "extern[ \t]+\"\\|namespace\\_>");
    }

    private long continuation(long line, long open) {
        long start = text.skipBlanks(line);
        long first = statements.firstLine(line, open);
        if (text.at(start) == '{' && !text.isAt(statements.codeBefore(line) - 1, "=,")) return text.indentation(first);
        // In C, the type and the name of a function often have a line each.
        boolean isOperation = strength(line) > 0 || text.isAt(statements.codeBefore(line) - 1, "=,+-|&?:");
        if (style.alignsArguments() && !isOperation && holdsTopLevel(open)) return 0;
        int strength = strength(line);
        long above = statements.lineAbove(line);
        if (text.at(start) == '.' && text.at(text.skipBlanks(above)) == '}') return text.indentation(above);
        if (text.startsWith(statements.codeBefore(line) - 2, "->")
                && text.looksAt(text.skipBlanks(first), BraceStatements.CASE_LABEL))
            return text.indentation(first) + style.offset();
        for (int i = 0; above > first && i < BraceStatements.MOST_LINES; i++) {
            int other = strength(above);
            if (other == strength) return text.indentation(above);
            if (other < strength) return text.indentation(above) + style.continuation();
            above = statements.lineAbove(above);
        }
        return text.indentation(first) + style.continuation();
    }

    /** How tightly the operator that starts the line binds; 0 if there is none. */
    private int strength(long line) {
        return switch (text.at(text.skipBlanks(line))) {
            case '?', ':' -> 1;
            case '|' -> 2;
            case '&' -> 3;
            case '=', '<', '>' -> 4;
            case '+', '-' -> 5;
            case '.', '}' -> 6;
            default -> 0;
        };
    }
}
