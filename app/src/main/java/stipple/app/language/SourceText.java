package stipple.app.language;

import static stipple.core.buffer.syntax.SyntaxTables_Calls.stringToSyntax;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.language.lexer.LexedText;
import stipple.app.language.lexer.Lexer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.primitives.Columns;
import stipple.core.buffer.search.Search;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;

/** The current buffer as an indenter reads it. A line is named by the position of its start. */
public final class SourceText {
    /** Only so much of a line is ever taken as a string, or matched at one place. */
    private static final int LONGEST_LINE = 2000;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Parsing parsing;
    private final Search search;
    private final Columns columns;

    SourceText(Lisp lisp, Buffers buffers, Parsing parsing, Search search, Columns columns) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.parsing = parsing;
        this.search = search;
        this.columns = columns;
    }

    public Buffer buffer() {
        return buffers.current();
    }

    /** The value of a numeric option. */
    public long option(String variable) {
        return lisp.longValue(variable);
    }

    /** The character after the position, or -1. */
    public int at(long position) {
        return buffer().charAfter(position);
    }

    public boolean isAt(long position, String characters) {
        return at(position) >= 0 && characters.indexOf(at(position)) >= 0;
    }

    public boolean startsWith(long position, String ascii) {
        for (int i = 0; i < ascii.length(); i++) if (at(position + i) != ascii.charAt(i)) return false;
        return true;
    }

    /** Whether an odd number of backslashes stands before the position. */
    public boolean isEscaped(long position) {
        long at = position;
        while (at(at - 1) == '\\') at--;
        return (position - at) % 2 == 1;
    }

    public long lineOf(long position) {
        return buffer().lineStart(position);
    }

    public long lineEnd(long position) {
        return buffer().lineEnd(position);
    }

    /** The start of the next line, or the end of the buffer. */
    public long nextLine(long position) {
        return buffer().clamp(lineEnd(position) + 1);
    }

    public long skipBlanks(long position) {
        long at = position;
        while (isAt(at, " \t")) at++;
        return at;
    }

    /** Where the text of the position's line starts. */
    public long textStart(long position) {
        return skipBlanks(lineOf(position));
    }

    public boolean isBlank(long line) {
        int first = at(skipBlanks(line));
        return first == '\n' || first < 0;
    }

    public long columnOf(long position) {
        return columns.columnAt(buffer(), position);
    }

    /** The indentation of the position's line. */
    public long indentation(long position) {
        return columnOf(textStart(position));
    }

    /** The line's text without its indentation. */
    public String line(long position) {
        long start = textStart(position);
        return buffer().text(start, Math.min(lineEnd(start), start + LONGEST_LINE));
    }

    /** The nearest line above that is not blank, or 0. */
    public long previousLine(long position) {
        for (long line = lineOf(position); line > buffer().begin(); ) {
            lisp.pollQuit();
            line = lineOf(line - 1);
            if (!isBlank(line)) return line;
        }
        return 0;
    }

    public ParseState state(long position) {
        return parsing.stateAt(position);
    }

    /** Whether the position is outside strings and comments. */
    public boolean isCode(long position) {
        return state(position).constructStart() == 0;
    }

    /** The position just after the last code before this one, passing over white space and comments. */
    public long codeBefore(long position) {
        return pastComments(position, -1);
    }

    /** The position of the first code from this one on, passing over white space and comments. */
    public long codeAfter(long position) {
        return pastComments(position, 1);
    }

    private long pastComments(long position, int direction) {
        Buffer buffer = buffer();
        long origin = buffer.point();
        buffer.setPoint(position);
        parsing.forwardComment(direction * buffer.size());
        long reached = buffer.point();
        buffer.setPoint(origin);
        return reached;
    }

    /** The other end of the expression that starts (direction 1) or ends (-1) at the position; 0 if it has none. */
    public long across(long position, int direction) {
        try {
            return Objects.requireNonNullElse(parsing.scanSexps(position, direction), 0L);
        } catch (LispError error) {
            if (error.is(lisp, "scan-error")) return 0;
            throw error;
        }
    }

    private boolean isNameAt(long position) {
        return at(position) == '_' || Character.isLetterOrDigit(at(position));
    }

    /** The letters, digits and underscores from the position on. */
    public String wordAt(long position) {
        long end = position;
        while (isNameAt(end) && end - position < LONGEST_LINE) end++;
        return buffer().text(position, end);
    }

    /** The letters, digits and underscores that end at the position. */
    public String wordBefore(long position) {
        long start = position;
        while (isNameAt(start - 1) && position - start < LONGEST_LINE) start--;
        return buffer().text(start, position);
    }

    /** The match of the regexp, in which case matters, that starts at the position; or null. */
    public @Nullable Match matchAt(long position, String regexp) {
        return search.lookingAt(buffer(), search.regexp(regexp, false), position, position + LONGEST_LINE);
    }

    public boolean looksAt(long position, String regexp) {
        return matchAt(position, regexp) != null;
    }

    /** The first match between the positions, or null. */
    public @Nullable Match find(String regexp, long from, long limit) {
        return from > limit ? null : search.forward(buffer(), search.regexp(regexp, false), from, limit);
    }

    public String group(Match match, int group) {
        return buffer().text(match.start(group), match.end(group));
    }

    /** The text between the positions with one char for each character, so that indexes count as positions do. */
    public String chars(long from, long to) {
        char[] chars = new char[(int) (to - from)];
        for (int i = 0; i < chars.length; i++) chars[i] = (char) Math.min(at(from + i), 0xFFFD);
        return new String(chars);
    }

    /** White space as wide as the text before the position on its line, with the same tabs. */
    public String blanksBefore(long position) {
        long start = Math.min(position, textStart(position));
        return chars(lineOf(position), start) + " ".repeat((int) (columnOf(position) - columnOf(start)));
    }

    /** The strings and comments that the lexer finds. */
    public LexedText lexed(Lexer lexer) {
        return LexedText.of(lisp, buffer(), lexer);
    }

    /** Marks the text between the positions where the syntax table disagrees with the lexer. */
    void markSyntax(Lexer lexer, long start, long end) {
        try (Restore restriction = buffers.saveRestriction()) {
            buffer().widen();
            lexed(lexer).mark(parsing.byTableAlone(), start, end, this::setSyntax);
        }
    }

    /** Gives one character a syntax of its own, written as for modify-syntax-entry. */
    public void setSyntax(long position, String descriptor) {
        Object entry = stringToSyntax(lisp, descriptor);
        buffer().changeProperties(
                        position, position + 1, plist -> Plists.with(plist, lisp.intern("syntax-table"), entry));
    }
}
