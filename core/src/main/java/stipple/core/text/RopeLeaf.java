package stipple.core.text;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A chunk of a rope. */
final class RopeLeaf extends Rope {
    static final int MAX_BYTES = 4096;
    static final int MIN_BYTES = MAX_BYTES / 4;
    /** A file is loaded into full leaves, and the first small edit of one should not have to split it. */
    private static final int SLACK = 256;

    static final RopeLeaf EMPTY = new RopeLeaf(new byte[0], 0, 0);

    final byte[] data;

    private RopeLeaf(byte[] data, long chars, long newlines) {
        super(data.length, chars, newlines, 0);
        this.data = data;
    }

    static RopeLeaf wrap(byte[] data) {
        return wrap(data, count(data, 0, data.length));
    }

    static RopeLeaf wrap(byte[] data, long counts) {
        return new RopeLeaf(data, counts >>> 32, (int) counts);
    }

    /** Characters in the high half and newlines in the low half. */
    static long count(byte[] data, int from, int to) {
        int continuations = 0;
        int newlines = 0;
        for (int i = from; i < to; i++) {
            byte b = data[i];
            if (b <= '\n') {
                if (b == '\n') newlines++;
                else if (Utf8.isContinuation(b)) continuations++;
            }
        }
        return ((long) (to - from - continuations) << 32) | newlines;
    }

    static Rope merge(RopeLeaf left, RopeLeaf right) {
        byte[] all = Arrays.copyOf(left.data, left.data.length + right.data.length);
        System.arraycopy(right.data, 0, all, left.data.length, right.data.length);
        return fitted(all, left.chars + right.chars, left.newlines + right.newlines);
    }

    /** A leaf, or if the bytes are too many for one, a branch over two. */
    private static Rope fitted(byte[] all, long chars, long newlines) {
        if (all.length <= MAX_BYTES + SLACK) return new RopeLeaf(all, chars, newlines);
        int middle = all.length / 2;
        while (Utf8.isContinuation(all[middle])) middle--;
        RopeLeaf first = wrap(Arrays.copyOf(all, middle));
        return RopeBranch.over(
                first,
                new RopeLeaf(
                        Arrays.copyOfRange(all, middle, all.length), chars - first.chars, newlines - first.newlines));
    }

    private int offsetOf(long index) {
        if (chars == bytes) return (int) index;
        if (index == chars) return data.length;
        int offset = 0;
        for (long i = 0; i < index; i++) offset += Utf8.lengthFromLead(data[offset]);
        return offset;
    }

    @Override
    public long newlinesBefore(long index) {
        return newlines == 0 ? 0 : (int) count(data, 0, offsetOf(index));
    }

    @Override
    public long indexAfterNewline(long n) {
        int offset = 0;
        for (long seen = 0; seen < n; offset++) if (data[offset] == '\n') seen++;
        return indexOfByte(offset);
    }

    @Override
    public long bytesBefore(long index) {
        return offsetOf(index);
    }

    @Override
    public long indexOfByte(long offset) {
        if (chars == bytes) return offset;
        return offset >= bytes ? chars : (count(data, 0, (int) offset + 1) >>> 32) - 1;
    }

    @Override
    public void forEachChunk(Consumer<byte[]> action) {
        action.accept(data);
    }

    @Override
    Rope properSlice(long from, long to) {
        return wrap(Arrays.copyOfRange(data, offsetOf(from), offsetOf(to)));
    }

    @Override
    @Nullable
    Rope replaceWithinLeaf(long from, long to, RopeLeaf text, boolean isRoot) {
        int start = offsetOf(from);
        int end = from == to ? start : offsetOf(to);
        int size = data.length - (end - start) + text.data.length;
        if (size > MAX_BYTES + MIN_BYTES || (size < MIN_BYTES && !isRoot)) return null;
        byte[] edited = Arrays.copyOf(data, size);
        System.arraycopy(text.data, 0, edited, start, text.data.length);
        System.arraycopy(data, end, edited, start + text.data.length, data.length - end);
        return fitted(
                edited, chars - (to - from) + text.chars, newlines - (int) count(data, start, end) + text.newlines);
    }

    @Override
    boolean isFull() {
        return data.length >= MIN_BYTES;
    }
}
