package stipple.tty.menu;

import java.util.stream.IntStream;
import stipple.core.display.FrameMatrix;
import stipple.core.text.CharWidth;
import stipple.core.text.Chars;

/** Puts a line of text into a frame's cells. Control characters are spelled as they are in a buffer. */
public final class Labels {
    private static final int DELETE = 0x7F;

    private Labels() {}

    public static int width(String text) {
        return spelled(text).map(CharWidth::of).sum();
    }

    /** Paints as much as fits from one column up to another. A combining mark with nothing before it is left out. */
    public static void paint(FrameMatrix frame, int row, int start, int end, String text, long style) {
        int base = -1;
        int column = start;
        for (int c : spelled(text).toArray()) {
            int width = CharWidth.of(c);
            if (column + width > end) return;
            if (width > 0) {
                frame.put(row, column, c, width, style);
                base = column;
                column += width;
            } else if (base >= 0) {
                frame.addMark(row, base, c);
            }
        }
    }

    private static IntStream spelled(String text) {
        return text.codePoints().flatMap(c -> {
            if (c < ' ' || c == DELETE) return IntStream.of('^', c ^ '@');
            int character = Chars.fromJava(c);
            if (Character.isISOControl(c) || Chars.isRawByte(character))
                return ("\\" + Integer.toOctalString(character & 0xFF)).chars();
            return IntStream.of(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c);
        });
    }
}
