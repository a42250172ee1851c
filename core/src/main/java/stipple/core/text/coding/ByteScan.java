package stipple.core.text.coding;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Searches bytes eight at a time. */
final class ByteScan {
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private ByteScan() {}

    /** The offset of the first such byte, or {@code to}. */
    static int indexOf(byte[] bytes, char wanted, int from, int to) {
        ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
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
