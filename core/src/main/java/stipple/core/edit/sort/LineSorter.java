package stipple.core.edit.sort;

import java.util.Arrays;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;

/** Sorts lines by their UTF-8 bytes, which is the order of their characters, without making a string of any. */
final class LineSorter {
    /** The most text that one array of bytes is asked to hold. */
    static final long MAX_BYTES = Integer.MAX_VALUE - 64;

    private static final int SMALL_RUN = 12;

    private final Lisp lisp;
    private final byte[] text;
    /** Where each line starts, and then where one more would. */
    private final int[] starts;

    private final int[] order;
    private final int[] spareOrder;
    /** The first eight bytes of each line, in the order's places: most comparisons end there, and never leave the cache. */
    private final long[] heads;

    private final long[] spareHeads;
    private final int direction;
    private int filled;

    private LineSorter(Lisp lisp, Rope lines, boolean reverse) {
        this.lisp = lisp;
        direction = reverse ? -1 : 1;
        text = new byte[(int) lines.byteLength() + 1];
        lines.forEachChunk(chunk -> {
            System.arraycopy(chunk, 0, text, filled, chunk.length);
            filled += chunk.length;
        });
        text[filled] = '\n';
        int count = (int) lines.newlineCount() + 1;
        starts = new int[count + 1];
        order = new int[count];
        spareOrder = new int[count];
        heads = new long[count];
        spareHeads = new long[count];
        for (int line = 0; line < count; line++) index(line);
    }

    /** The text has no final newline, and neither has the result. Equal lines keep their order. */
    static Rope sort(Lisp lisp, Rope lines, boolean reverse) {
        LineSorter sorter = new LineSorter(lisp, lines, reverse);
        sorter.sort(0, sorter.order.length);
        return sorter.joined();
    }

    private void index(int line) {
        int start = starts[line];
        int end = start;
        while (text[end] != '\n') end++;
        long head = 0;
        for (int at = start; at < start + Long.BYTES; at++) head = head << 8 | (at < end ? text[at] & 0xFF : 0);
        starts[line + 1] = end + 1;
        order[line] = line;
        heads[line] = head;
    }

    private void sort(int from, int to) {
        if (to - from < 2) return;
        if (to - from > SMALL_RUN) lisp.pollQuit();
        int middle = (from + to) >>> 1;
        sort(from, middle);
        sort(middle, to);
        if (precedes(heads[middle], order[middle], heads[middle - 1], order[middle - 1])) merge(from, middle, to);
    }

    private void merge(int from, int middle, int to) {
        System.arraycopy(order, from, spareOrder, from, middle - from);
        System.arraycopy(heads, from, spareHeads, from, middle - from);
        for (int left = from, right = middle, at = from; left < middle; at++) {
            if (right < to && precedes(heads[right], order[right], spareHeads[left], spareOrder[left])) {
                heads[at] = heads[right];
                order[at] = order[right++];
            } else {
                heads[at] = spareHeads[left];
                order[at] = spareOrder[left++];
            }
        }
    }

    private boolean precedes(long head, int line, long otherHead, int other) {
        int comparison = head != otherHead
                ? Long.compareUnsigned(head, otherHead)
                : Arrays.compareUnsigned(
                        text, starts[line], starts[line + 1] - 1, text, starts[other], starts[other + 1] - 1);
        return comparison * direction < 0;
    }

    private Rope joined() {
        byte[] sorted = new byte[text.length];
        int at = 0;
        for (int line : order) {
            int length = starts[line + 1] - starts[line];
            System.arraycopy(text, starts[line], sorted, at, length);
            at += length;
        }
        return new RopeBuilder().appendEncoded(sorted, 0, at - 1).build();
    }
}
