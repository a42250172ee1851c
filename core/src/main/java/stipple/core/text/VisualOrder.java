package stipple.core.text;

import java.text.Bidi;
import java.util.Arrays;

/** Unicode's bidirectional algorithm (UAX 9) on an array of characters. */
public final class VisualOrder {
    private VisualOrder() {}

    /** The embedding level of each character of a paragraph. An odd level runs from right to left. */
    public static byte[] levels(int[] chars, boolean rightToLeft) {
        Bidi bidi = new Bidi(
                new String(chars, 0, chars.length),
                rightToLeft ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
        byte[] levels = new byte[chars.length];
        for (int i = 0, index = 0; i < chars.length; index += Character.charCount(chars[i++]))
            levels[i] = (byte) bidi.getLevelAt(index);
        return levels;
    }

    /** The indexes of one row's characters, from left to right. */
    public static int[] order(byte[] levels) {
        Integer[] indexes = new Integer[levels.length];
        Arrays.setAll(indexes, index -> index);
        if (levels.length > 0) Bidi.reorderVisually(levels, 0, indexes, 0, levels.length);
        return Arrays.stream(indexes).mapToInt(index -> index).toArray();
    }

    /** 1 for a letter that is written from left to right, -1 for one from right to left, and 0 for anything else. */
    public static int strongDirection(int c) {
        return switch (c > Character.MAX_CODE_POINT
                ? Character.DIRECTIONALITY_LEFT_TO_RIGHT
                : Character.getDirectionality(c)) {
            case Character.DIRECTIONALITY_LEFT_TO_RIGHT -> 1;
            case Character.DIRECTIONALITY_RIGHT_TO_LEFT, Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC -> -1;
            default -> 0;
        };
    }
}
