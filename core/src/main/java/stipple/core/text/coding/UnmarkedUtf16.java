package stipple.core.text.coding;

import org.jspecify.annotations.Nullable;

/** Recognises UTF-16 that has no byte-order mark. */
public final class UnmarkedUtf16 {
    private static final int SAMPLE_BYTES = 4096;
    private static final int FEWEST_UNITS = 4;

    /** A text with no space or line end must be this long, since a few small binary numbers look the same. */
    private static final int FEWEST_WITHOUT_SPACE = 8;

    private UnmarkedUtf16() {}

    /** The coding system in which the start of a file is over half ASCII and has no odd control character; or null. */
    public static @Nullable Coding detect(byte[] bytes, int length) {
        if (length % 2 != 0 || length < 2 * FEWEST_UNITS) return null;
        int end = Math.min(length, SAMPLE_BYTES);
        if (isText(bytes, end, 1)) return Codings.named("utf-16le");
        return isText(bytes, end, 0) ? Codings.named("utf-16be") : null;
    }

    private static boolean isText(byte[] bytes, int end, int highByte) {
        int units = end / 2;
        int ascii = 0;
        boolean spaced = false;
        for (int at = 0; at < end; at += 2) {
            int unit = (bytes[at + highByte] & 0xFF) << 8 | (bytes[at + 1 - highByte] & 0xFF);
            boolean space = unit == ' ' || (unit >= '\t' && unit <= '\r');
            if (!space && Character.isISOControl(unit)) return false;
            spaced |= space;
            if (unit < 0x80) ascii++;
        }
        return 2 * ascii > units && (spaced || units >= FEWEST_WITHOUT_SPACE);
    }
}
