package stipple.core.text;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Looks at bytes eight at a time, since every byte of a loaded file passes here. It copies them to an array of words
 * first, which the JVM's quick compiler reads many times faster than a ByteBuffer.
 */
public final class ByteWords {
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final long NEWLINES = LOW_BITS * '\n';
    /** The counts for this many words still add up within one byte. */
    private static final int WORDS_A_SUM = 31;

    private long[] words = {};
    private byte[] bytes = {};
    private int from;
    private int to;

    public void load(byte[] source, int start, int end) {
        bytes = source;
        from = start;
        to = end;
        int count = (end - start) / Long.BYTES;
        if (words.length < count) words = new long[count];
        ByteBuffer.wrap(source, start, end - start)
                .order(ByteOrder.nativeOrder())
                .asLongBuffer()
                .get(words, 0, count);
    }

    /** The offset of the first byte from {@code start} on that is not ASCII, or the end. */
    public int skipAscii(int start) {
        int at = start;
        for (; at < to && (at - from) % Long.BYTES != 0; at++) if (bytes[at] < 0) return at;
        long[] all = words;
        int count = (to - from) / Long.BYTES;
        int word = (at - from) / Long.BYTES;
        while (word < count && (all[word] & HIGH_BITS) == 0) word++;
        at = Math.max(at, from + word * Long.BYTES);
        while (at < to && bytes[at] >= 0) at++;
        return at;
    }

    /** The number of newlines if all the bytes are ASCII, and otherwise -1. */
    public int newlinesIfAscii() {
        long[] all = words;
        int count = (to - from) / Long.BYTES / 4 * 4;
        long seen = 0;
        long others = 0;
        for (int i = 0; i < count; ) {
            long sums = 0;
            for (int end = Math.min(count, i + WORDS_A_SUM / 4 * 4); i < end; i += 4) {
                long first = all[i];
                long second = all[i + 1];
                long third = all[i + 2];
                long fourth = all[i + 3];
                seen |= first | second | third | fourth;
                sums += notNewlines(first) + notNewlines(second) + notNewlines(third) + notNewlines(fourth);
            }
            if ((seen & HIGH_BITS) != 0) return -1;
            others += (sums * LOW_BITS) >>> 56;
        }
        int newlines = count * Long.BYTES - (int) others;
        for (int at = from + count * Long.BYTES; at < to; at++) {
            if (bytes[at] < 0) return -1;
            if (bytes[at] == '\n') newlines++;
        }
        return newlines;
    }

    /** A 1 in each byte of a word of ASCII that is no newline. */
    private static long notNewlines(long word) {
        return (((word ^ NEWLINES) + ~HIGH_BITS) & HIGH_BITS) >>> 7;
    }

    public boolean contains(char ascii) {
        long[] all = words;
        int count = (to - from) / Long.BYTES;
        long pattern = LOW_BITS * ascii;
        for (int i = 0; i < count; i++) {
            long difference = all[i] ^ pattern;
            if (((difference - LOW_BITS) & ~difference & HIGH_BITS) != 0) return true;
        }
        for (int at = from + count * Long.BYTES; at < to; at++) if (bytes[at] == ascii) return true;
        return false;
    }

    /** As {@link RopeLeaf#count}. */
    long count() {
        long[] all = words;
        int count = (to - from) / Long.BYTES;
        long continuations = 0;
        long newlines = 0;
        for (int i = 0; i < count; ) {
            long continuationSums = 0;
            long newlineSums = 0;
            for (int end = Math.min(count, i + WORDS_A_SUM); i < end; i++) {
                long word = all[i];
                long difference = word ^ NEWLINES;
                newlineSums += (~(((difference & ~HIGH_BITS) + ~HIGH_BITS) | difference) & HIGH_BITS) >>> 7;
                continuationSums += (word & ~(word << 1) & HIGH_BITS) >>> 7;
            }
            continuations += (continuationSums * LOW_BITS) >>> 56;
            newlines += (newlineSums * LOW_BITS) >>> 56;
        }
        int whole = count * Long.BYTES;
        return ((whole - continuations) << 32) + newlines + RopeLeaf.count(bytes, from + whole, to);
    }
}
