package stipple.app.language.shell;

import java.util.ArrayDeque;
import java.util.List;
import stipple.app.language.Indenter;
import stipple.app.language.SourceText;
import stipple.core.buffer.Match;
import stipple.core.buffer.syntax.ParseState;

/** Indents shell scripts by the words that open and close their blocks. */
final class ShellIndenter implements Indenter {
    static final String ELECTRIC = "[})]\\|\\(?:fi\\|done\\|esac\\|else\\|elif\\|then\\|do\\)\\_>.?";

    /** A keyword that opens or closes a block, where a command could start. */
    private static final String TOKEN =
            "\\(?:^\\|[;&|!)]\\|\\_<\\(?:then\\|else\\|for[ \t]+[[:alnum:]_]+\\)\\_>\\)[ \t]*\\(if\\|fi\\|do\\|done\\|case\\|esac\\)\\(?:[ \t;)|&<>]\\|$\\)";

    private static final List<String> OPENERS = List.of("if", "do", "case");
    private static final List<String> COMPOUNDS = List.of("if", "case", "for", "while", "until");
    private static final List<String> CLOSERS = List.of("fi", "done", "esac");
    private static final List<String> CLAUSES = List.of("then", "else", "elif");
    private static final int MOST_COMMANDS = 2000;

    private final ShellStyle style;

    ShellIndenter(ShellStyle style) {
        this.style = style;
    }

    @Override
    public long column(SourceText text, long line) {
        ParseState state = text.state(line);
        if (state.inString()) return KEEP;
        long offset = text.option(ShellStyle.OFFSET);
        long start = text.skipBlanks(line);
        long open = state.listStart();
        if (open != 0 && text.isAt(start, "})")) return text.indentation(commandStart(text, open));
        if (continues(text, line) && open < commandStart(text, line))
            return text.indentation(commandStart(text, line)) + (COMPOUNDS.contains(keyword(text, line)) ? 0 : offset);
        if (continues(text, line) && text.at(line - 2) == '\\') return text.indentation(open) + offset;
        boolean closes = CLOSERS.contains(keyword(text, line)) || CLAUSES.contains(keyword(text, line));
        boolean needsOpener = closes || startsPattern(text, line);
        boolean linesUp = closes || (needsOpener && !style.indentsPatterns());
        int closed = 0;
        long below = line;
        for (int i = 0;
                i < MOST_COMMANDS && text.codeBefore(below) > text.buffer().begin();
                i++) {
            long end = text.codeBefore(below);
            long command = commandStart(text, end);
            closed = stillClosed(text, Math.max(command, open), end, closed);
            if (closed < 0) return text.indentation(blockLine(text, command, end)) + (linesUp ? 0 : offset);
            if (command <= open) return text.indentation(command) + offset;
            if (closed == 0 && !needsOpener)
                return text.indentation(command) + (headsBlock(text, command) ? offset : 0);
            below = command;
        }
        return 0;
    }

    /** The line of a command on which its block starts, which in a pipeline need not be the first. */
    private static long blockLine(SourceText text, long command, long end) {
        for (long line = command; line < end; line = text.nextLine(line))
            if (COMPOUNDS.contains(keyword(text, line)) && text.isCode(line)) return line;
        return command;
    }

    private static boolean headsBlock(SourceText text, long line) {
        return CLAUSES.contains(keyword(text, line)) || startsPattern(text, line);
    }

    private static String keyword(SourceText text, long line) {
        long start = text.skipBlanks(line);
        String word = text.wordAt(start);
        return text.isAt(start + word.length(), "=-./") ? "" : word;
    }

    /** Whether a pattern of a case statement is due on the line. */
    static boolean startsPattern(SourceText text, long line) {
        long end = text.codeBefore(line);
        if (text.startsWith(end - 2, ";;") || text.startsWith(end - 2, ";&")) return true;
        return text.wordBefore(end).equals("in") && text.line(end).contains("case ");
    }

    private static boolean continues(SourceText text, long line) {
        if (text.at(line - 2) == '\\' && text.isCode(line - 2)) return true;
        long end = text.codeBefore(line);
        return text.at(end - 1) == '|' || text.startsWith(end - 2, "&&");
    }

    /** The line on which the command starts that the position is in. */
    private static long commandStart(SourceText text, long position) {
        long depth = text.state(position).depth();
        long line = text.lineOf(position);
        while (true) {
            ParseState state = text.state(line);
            if (state.inString()) line = text.lineOf(state.constructStart());
            else if (state.depth() > depth && state.listStart() != 0) line = text.lineOf(state.listStart());
            else if (continues(text, line)) line = text.lineOf(Math.min(line - 1, text.codeBefore(line)));
            else return line;
        }
    }

    /**
     * Goes back over the text with so many closed blocks still to be matched, and returns how many then are; or -1 if it
     * opens a block that is not closed.
     */
    private static int stillClosed(SourceText text, long start, long end, int closed) {
        ArrayDeque<Boolean> opensLastFirst = new ArrayDeque<>();
        long limit = Math.min(end + 1, text.buffer().end());
        for (Match token = text.find(TOKEN, start, limit); token != null; token = text.find(TOKEN, token.end(1), limit))
            if (text.isCode(token.start(1))) opensLastFirst.push(OPENERS.contains(text.group(token, 1)));
        int left = closed;
        for (boolean opens : opensLastFirst) {
            left += opens ? -1 : 1;
            if (left < 0) break;
        }
        return left;
    }

    /** The end of the braces or parentheses that hold a function's body. */
    static long functionEnd(SourceText text, long start) {
        Match body = text.matchAt(start, "[^({\n]*\\(?:([ \t]*)\\)?[ \t\n]*[{(]");
        return body == null ? 0 : text.across(body.end() - 1, 1);
    }
}
