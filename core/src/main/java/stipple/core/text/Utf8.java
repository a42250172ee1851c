package stipple.core.text;

/** The encoding inside ropes: UTF-8, with five bytes for characters past Unicode and C0 or C1 leading a raw byte. */
public final class Utf8 {
    public static final int MAX_LENGTH = 5;

    private Utf8() {}

    public static boolean isContinuation(byte b) {
        return (b & 0xC0) == 0x80;
    }

    public static int lengthFromLead(byte lead) {
        return lead >= 0 ? 1 : Integer.numberOfLeadingZeros(~lead << 24);
    }

    public static int decode(byte[] bytes, int at) {
        int lead = bytes[at];
        if (lead >= 0) return lead;
        int length = lengthFromLead(bytes[at]);
        int c = lead & (0x7F >> length);
        for (int i = 1; i < length; i++) c = (c << 6) | (bytes[at + i] & 0x3F);
        return length == 2 && c < 0x80 ? Chars.FIRST_RAW_BYTE + c : c;
    }

    /** Writes the character and returns the offset after it. */
    public static int encode(int c, byte[] bytes, int at) {
        if (c < 0x80) {
            bytes[at] = (byte) c;
            return at + 1;
        }
        int bits = Chars.isRawByte(c) ? c - Chars.FIRST_RAW_BYTE : c;
        int length = bits < 0x800 ? 2 : bits < 0x10000 ? 3 : bits < 0x200000 ? 4 : 5;
        for (int i = length - 1; i > 0; i--) {
            bytes[at + i] = (byte) (0x80 | (bits & 0x3F));
            bits >>= 6;
        }
        bytes[at] = (byte) ((0xFF00 >> length) | bits);
        return at + length;
    }
}
