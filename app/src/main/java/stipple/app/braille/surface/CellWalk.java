package stipple.app.braille.surface;

import java.util.function.LongToIntFunction;
import stipple.core.buffer.Buffer;
import stipple.core.text.CharWidth;

/** Steps along a line of a buffer by what takes up columns: a character together with its combining marks. */
final class CellWalk {
    private final LongToIntFunction text;
    private final int tabWidth;
    private long position;
    private int column;
    private int character;
    private int length;
    private int width;

    CellWalk(Buffer buffer, long lineStart) {
        this(buffer, buffer::charAfter, lineStart);
    }

    /** Walks other text, which gives -1 at its end, with the buffer's width of tabs. */
    CellWalk(Buffer buffer, LongToIntFunction text, long lineStart) {
        this.text = text;
        tabWidth = buffer.value("tab-width") instanceof Long given && given > 0 && given <= 1000 ? given.intValue() : 8;
        position = lineStart;
        measure();
    }

    boolean isAtEnd() {
        return length == 0;
    }

    long position() {
        return position;
    }

    int column() {
        return column;
    }

    /** The character, without its marks. */
    int character() {
        return character;
    }

    String marks() {
        if (length == 1) return "";
        StringBuilder marks = new StringBuilder();
        for (int i = 1; i < length; i++) marks.appendCodePoint(text.applyAsInt(position + i));
        return marks.toString();
    }

    int length() {
        return length;
    }

    int width() {
        return width;
    }

    /** Moves past so many characters that fill the present columns, which an edit may just have put there. */
    void skip(int characters) {
        position += characters;
        column += width;
        measure();
    }

    private void measure() {
        character = text.applyAsInt(position);
        length = 0;
        width = 0;
        if (character < 0 || character == '\n') return;
        width = character == '\t' ? tabWidth - column % tabWidth : CharWidth.of(character);
        length = 1;
        while (isMark(text.applyAsInt(position + length))) length++;
    }

    private static boolean isMark(int c) {
        return c > '\n' && CharWidth.of(c) == 0;
    }
}
