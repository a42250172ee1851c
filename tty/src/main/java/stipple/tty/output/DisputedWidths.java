package stipple.tty.output;

import org.jspecify.annotations.Nullable;

/** Tells the characters to which terminals give different widths: emoji, new scripts, joiners and the like. */
final class DisputedWidths {
    /** Pairs of the first and last character of each range on which all terminals agree. */
    private static final int[] AGREED = {
        0x0020, 0x00AC, 0x00AE, 0x02FF, 0x0370, 0x0482, 0x048A, 0x052F, 0x1E00, 0x200A, 0x2010, 0x2027, 0x2030, 0x205E,
        0x2070, 0x20BF, 0x2100, 0x2319, 0x2500, 0x25FC, 0x2800, 0x28FF, 0x3000, 0x3029, 0x3041, 0x3096, 0x30A0, 0x30FF,
        0x3400, 0x4DB5, 0x4E00, 0x9FA5, 0xAC00, 0xD7A3, 0xFB50, 0xFBB1, 0xFBD3, 0xFBFF, 0xFE80, 0xFEFC, 0xFF01, 0xFF9D
    };

    private static final int FIRST_JAMO = 0x1100;

    private DisputedWidths() {}

    static boolean isDisputed(int c, @Nullable String marks) {
        if (marks != null) {
            for (int i = 0; i < marks.length(); i++) {
                if (marks.charAt(i) < 0x300 || marks.charAt(i) > 0x36F) return true;
            }
        }
        for (int i = 0; i < AGREED.length && c >= AGREED[i]; i += 2) {
            if (c <= AGREED[i + 1]) return false;
        }
        return c >= FIRST_JAMO || !Character.isLetterOrDigit(c);
    }
}
