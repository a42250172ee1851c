package stipple.app.language.layout;

import java.util.Arrays;
import stipple.app.language.lexer.LexedText;
import stipple.app.language.lexer.Literal;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.primitives.Columns;
import stipple.core.text.RopeReader;

/** Reads a buffer's lines in order, with their strings and comments masked. It is good until the buffer changes. */
public final class CodeLines {
    /** The rest of a longer line is not read. */
    private static final int LONGEST_LINE = 1 << 22;

    private final Buffer buffer;
    private final LexedText lexed;
    private final RopeReader reader;
    private final int tabWidth;
    private long position;
    private char[] chars = new char[256];

    public CodeLines(Buffer buffer, LexedText lexed, long from) {
        this.buffer = buffer;
        this.lexed = lexed;
        reader = buffer.rope().reader();
        tabWidth = Columns.tabWidth(buffer);
        position = from;
    }

    /** The start of the next line. After the last, it is beyond the end of the buffer. */
    public long position() {
        return position;
    }

    private int at(long at) {
        return at > reader.size() ? '\n' : reader.charAt(at - 1);
    }

    public CodeLine next(boolean inRegion) {
        long lineStart = position;
        long had = 0;
        for (int c = at(position); c == ' ' || c == '\t'; c = at(++position))
            had = c == ' ' ? had + 1 : (had / tabWidth + 1) * tabWidth;
        long start = position;
        int length = 0;
        for (int c = at(position); c != '\n' && length < LONGEST_LINE; c = at(++position)) {
            if (length == chars.length) chars = Arrays.copyOf(chars, 2 * length);
            chars[length++] = (char) Math.min(c, 0xFFFD);
        }
        long end = position;
        position = (length < LONGEST_LINE ? end : buffer.lineEnd(end)) + 1;
        String text = new String(chars, 0, length);
        Literal inside = null;
        for (Literal literal : lexed.between(lineStart, end)) {
            if (literal.start() < lineStart && (literal.end() > lineStart || !literal.closed())) inside = literal;
            int from = (int) Math.max(0, literal.start() - start);
            int to = (int) Math.min(length, literal.end() - start);
            if (from < to) Arrays.fill(chars, from, to, literal.isComment() ? ' ' : '"');
        }
        lexed.ownSyntax(start, end, (at, descriptor) -> {
            if ("()[]{}".indexOf(chars[(int) (at - start)]) >= 0 && descriptor.equals("."))
                chars[(int) (at - start)] = '`';
            else if (descriptor.equals("(>") || descriptor.equals(")<"))
                chars[(int) (at - start)] = descriptor.charAt(0);
        });
        while (length > 0 && chars[length - 1] <= ' ') length--;
        return new CodeLine(start, text, new String(chars, 0, length), had, tabWidth, inRegion, inside);
    }
}
