package stipple.core.text;

/** The editor's characters: Unicode, extended to 22 bits, with the bytes that did not decode at the top. */
public final class Chars {
    public static final int MAX = 0x3FFFFF;
    public static final int FIRST_RAW_BYTE = 0x3FFF80;
    private static final int RAW_BASE = 0x3FFF00;
    private static final int JAVA_RAW_BASE = 0xDC00;

    private Chars() {}

    public static boolean isRawByte(int c) {
        return c >= FIRST_RAW_BYTE;
    }

    /** Whether it is in a block of the right-to-left scripts, or is a control that starts such text. */
    public static boolean isRightToLeft(int c) {
        if (c < 0x900) return c >= 0x590;
        if (c < 0xFB1D) return c == 0x200F || c == 0x202B || c == 0x202E || c == 0x2067;
        return c < 0xFE00
                || (c >= 0xFE70 && c < 0xFEFF)
                || (c >= 0x10800 && c < 0x11000)
                || (c >= 0x1E800 && c < 0x1F000);
    }

    /** The character that stands for a byte: itself if it is ASCII, else a raw-byte character. */
    public static int ofByte(int b) {
        return (b & 0xFF) < 0x80 ? b & 0xFF : RAW_BASE + (b & 0xFF);
    }

    public static int toByte(int c) {
        return c & 0xFF;
    }

    /** In a Java string a raw byte is a lone low surrogate, so that it survives the trip. */
    public static int toJava(int c) {
        if (isRawByte(c)) return JAVA_RAW_BASE + toByte(c);
        return c > Character.MAX_CODE_POINT ? 0xFFFD : c;
    }

    public static int fromJava(int codePoint) {
        return codePoint >= JAVA_RAW_BASE + 0x80 && codePoint <= JAVA_RAW_BASE + 0xFF ? ofByte(codePoint) : codePoint;
    }
}
