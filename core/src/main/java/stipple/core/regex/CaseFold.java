package stipple.core.regex;

/** Makes characters that differ only in case the same. It never takes a character into or out of ASCII. */
public final class CaseFold {
    private CaseFold() {}

    public static int fold(int c) {
        if (c < 0x80) return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
        int folded = Character.toLowerCase(Character.toUpperCase(c));
        return folded < 0x80 ? c : folded;
    }

    static int upper(int c) {
        int upper = Character.toUpperCase(c);
        return (upper < 0x80) == (c < 0x80) ? upper : c;
    }

    public static boolean isUpper(int c) {
        return Character.toLowerCase(c) != c;
    }

    public static boolean isLower(int c) {
        return !isUpper(c) && (Character.toUpperCase(c) != c || c == 'ß');
    }
}
