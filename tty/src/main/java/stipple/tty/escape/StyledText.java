package stipple.tty.escape;

import java.util.Arrays;
import stipple.core.display.Style;

/** Characters with a {@link Style} each: what rows of a screen come to as text. */
public final class StyledText {
    /** In place of a style, marks a newline where a line was too long for its row. */
    public static final long WRAPPED = -1;

    private int[] chars = new int[256];
    private long[] styles = new long[256];
    private int length;

    public int length() {
        return length;
    }

    public long styleAt(int index) {
        return styles[index];
    }

    public int[] chars(int from, int to) {
        return Arrays.copyOfRange(chars, from, to);
    }

    public void add(int c, long style) {
        if (length == chars.length) {
            chars = Arrays.copyOf(chars, 2 * length);
            styles = Arrays.copyOf(styles, 2 * length);
        }
        chars[length] = c;
        styles[length++] = style;
    }

    public void clear() {
        length = 0;
    }

    /** What starts at the index. */
    public StyledText from(int index) {
        StyledText rest = new StyledText();
        for (int i = index; i < length; i++) rest.add(chars[i], styles[i]);
        return rest;
    }

    public int commonPrefix(StyledText other) {
        int count = 0;
        while (count < Math.min(length, other.length) && isSame(count, other, count)) count++;
        return count;
    }

    /** How many characters both end with, apart from the first {@code skipped} of each. */
    public int commonSuffix(StyledText other, int skipped) {
        int count = 0;
        while (count < Math.min(length, other.length) - skipped
                && isSame(length - 1 - count, other, other.length - 1 - count)) count++;
        return count;
    }

    private boolean isSame(int index, StyledText other, int otherIndex) {
        return chars[index] == other.chars[otherIndex] && styles[index] == other.styles[otherIndex];
    }

    @Override
    public String toString() {
        return new String(chars, 0, length);
    }
}
