package stipple.app.language.braces;

import java.util.List;
import stipple.app.language.SourceText;
import stipple.core.buffer.syntax.ParseState;

/** Finds the statements of C and Java by looking back from a line, without parsing the whole file. */
final class BraceStatements {
    /** No search goes back over more lines than this. */
    static final int MOST_LINES = 300;

    static final String CASE_LABEL = "case\\_>\\|default[ \t]*\\(?::\\|->\\)";
    static final String LABEL = "[[:alpha:]_][[:alnum:]_]*:[ \t]*\\(?:$\\|/[/*]\\)";

    private final SourceText text;

    BraceStatements(SourceText text) {
        this.text = text;
    }

    /** Whether the line belongs to a preprocessor directive. */
    boolean inDirective(long line) {
        long first = line;
        while (text.at(first - 2) == '\\') first = text.lineOf(first - 1);
        return text.at(text.skipBlanks(first)) == '#';
    }

    /** The end of the last code before the position that is not a preprocessor directive. */
    long codeBefore(long position) {
        long end = text.codeBefore(position);
        while (end > text.buffer().begin() && inDirective(text.lineOf(end - 1)))
            end = text.codeBefore(text.lineOf(end - 1));
        return end;
    }

    /** The line of the position, or the earlier one that opens the brackets which that line closes. */
    long outerLine(long position) {
        long depth = text.state(position).depth();
        long line = text.lineOf(position);
        while (true) {
            ParseState state = text.state(line);
            boolean closes = state.depth() > depth && state.listStart() != 0 && text.at(text.skipBlanks(line)) != '}';
            if (state.constructStart() == 0 && !closes) return line;
            line = text.lineOf(state.constructStart() != 0 ? state.constructStart() : state.listStart());
        }
    }

    /** The line of code above, passing over those in deeper brackets. */
    long lineAbove(long line) {
        return outerLine(codeBefore(line));
    }

    /** The line on which the statement or list element starts that this line is part of. */
    long firstLine(long line, long open) {
        long first = line;
        for (int i = 0; i < MOST_LINES && first > open && continues(first, open); i++) first = lineAbove(first);
        return first;
    }

    /** Whether the line goes on with a statement or list element that an earlier line began. */
    boolean continues(long line, long open) {
        long end = codeBefore(line);
        if (end == text.buffer().begin() || end - 1 == open || text.at(text.skipBlanks(line)) == '}') return false;
        return switch (text.at(end - 1)) {
            case ';' -> false;
            case '}' -> text.isAt(text.skipBlanks(line), ".?:+");
            case ',' -> !holdsList(open);
            case ':' -> !text.looksAt(text.textStart(end), CASE_LABEL + "\\|" + LABEL);
            default -> controlBefore(end) == 0 && !endsAnnotation(end);
        };
    }

    /** Where the if, for, while, else or do starts whose head ends at the position; else 0. */
    long controlBefore(long end) {
        boolean hasCondition = text.at(end - 1) == ')';
        long wordEnd = hasCondition ? beforeParentheses(end) : end;
        String word = wordEnd == 0 ? "" : text.wordBefore(wordEnd);
        boolean controls = hasCondition
                ? List.of("if", "for", "while", "switch").contains(word)
                : word.equals("else") || word.equals("do");
        return controls ? wordEnd - word.length() : 0;
    }

    private long beforeParentheses(long end) {
        long open = text.state(end - 1).listStart();
        return open == 0 ? 0 : text.codeBefore(open);
    }

    private boolean endsAnnotation(long end) {
        long at = text.at(end - 1) == ')' ? beforeParentheses(end) : end;
        if (at == 0) return false;
        do at -= text.wordBefore(at).length() + 1;
        while (text.at(at) == '.');
        return text.at(at) == '@';
    }

    /** Whether commas part the elements in this bracket, as they do in arguments, initializers and enums. */
    boolean holdsList(long open) {
        if (open == 0) return false;
        long end = codeBefore(open);
        return text.at(open) != '{'
                || text.isAt(end - 1, "=](,{")
                || text.find("\\_<enum\\_>", text.lineOf(end), open) != null;
    }

    /** The line by which a brace's block is indented. */
    long headLine(long brace) {
        long line = outerLine(brace);
        long end = text.codeBefore(brace);
        // The body of a lambda or of an anonymous class goes by its own line, however long the statement.
        if (end <= text.lineOf(brace) || text.isAt(end - 1, ")]=(,{")) return line;
        long first = firstLine(line, text.state(brace).listStart());
        return text.startsWith(end - 2, "->") && !text.looksAt(text.skipBlanks(first), CASE_LABEL) ? line : first;
    }

    /** The line of the if that an else on this line belongs to, or 0. */
    long matchingIf(long elseLine, long open) {
        int waiting = 1;
        long line = elseLine;
        for (int i = 0; i < MOST_LINES && line > Math.max(open, text.buffer().begin()); i++) {
            line = lineAbove(line);
            long start = text.skipBlanks(line);
            if (text.looksAt(start, "\\(?:}[ \t]*\\)?\\(?:else[ \t]+\\)?if\\_>") && --waiting == 0) return line;
            if (text.looksAt(start, "\\(?:}[ \t]*\\)?else\\_>")) waiting++;
            long block = text.at(start) == '}' ? text.state(line).listStart() : 0;

            if (block != 0) line = block;
        }
        return 0;
    }

    /** The end of the body of the function or type whose head starts at the position, or 0 if it has no body. */
    static long definitionEnd(SourceText text, long start) {
        if (text.looksAt(
                text.skipBlanks(start),
                "\\(?:return\\|new\\|else\\|throw\\|case\\|if\\|for\\|while\\|switch\\|try\\|catch\\|do\\|yield\\|assert\\)\\_>"))
            return 0;
        for (long at = text.codeAfter(start); at != 0 && at < start + MOST_LINES * 10L; at = text.codeAfter(at)) {
            if (text.at(at) < 0 || text.isAt(at, ";=)}")) return 0;
            long end = text.isAt(at, "({\"") ? text.across(at, 1) : at + 1;
            if (text.at(at) == '{') return end == 0 ? text.buffer().end() : text.at(end) == ';' ? end + 1 : end;
            if (end == 0) return 0;
            at = end;
        }
        return 0;
    }
}
