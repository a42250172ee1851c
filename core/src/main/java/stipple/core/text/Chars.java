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
