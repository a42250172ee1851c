package stipple.core.text.coding;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Searches bytes eight at a time. */
final class ByteScan {
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private ByteScan() {}

    static ByteBuffer words(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    }

    /** The offset of the first byte that is not ASCII, or {@code to}. */
    static int skipAscii(ByteBuffer words, int from, int to) {
        int at = from;
        while (at + Long.BYTES <= to && (words.getLong(at) & HIGH_BITS) == 0) at += Long.BYTES;
        while (at < to && words.get(at) >= 0) at++;
        return at;
    }

    /** The offset of the first such byte, or {@code to}. */
    static int indexOf(byte[] bytes, char wanted, int from, int to) {
        ByteBuffer words = words(bytes);
        long pattern = LOW_BITS * wanted;
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            long difference = words.getLong(at) ^ pattern;
            if (((difference - LOW_BITS) & ~difference & HIGH_BITS) != 0) break;
        }
        while (at < to && bytes[at] != wanted) at++;
        return at;
    }
}
