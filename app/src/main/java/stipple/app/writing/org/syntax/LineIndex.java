package stipple.app.writing.org.syntax;

import java.util.Arrays;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;

/** Where the headings and the #+ lines of a text are. An edit costs a look at the lines that it touched. */
record LineIndex(Lines headings, Lines keywords) {
    /** The starts of some lines, in order, each with a number: for a heading, its level. */
    static final class Lines {
        long[] starts;
        int[] levels;
        int count;

        Lines(int room) {
            starts = new long[room + 16];
            levels = new int[room + 16];
        }

        void add(long start, int level) {
            makeRoom(1);
            starts[count] = start;
            levels[count++] = level;
        }

        private void makeRoom(int more) {
            if (count + more <= starts.length) return;
            starts = Arrays.copyOf(starts, 2 * (count + more));
            levels = Arrays.copyOf(levels, starts.length);
        }

        void addAll(Lines other, int from, int to, long shift) {
            makeRoom(to - from);
            System.arraycopy(other.levels, from, levels, count, to - from);
            System.arraycopy(other.starts, from, starts, count, to - from);
            if (shift != 0) for (int i = count; i < count + to - from; i++) starts[i] += shift;
            count += to - from;
        }

        /** How many start before the position. */
        int before(long position) {
            int found = Arrays.binarySearch(starts, 0, count, position);
            return found < 0 ? -found - 1 : found;
        }
    }

    static LineIndex of(Rope text) {
        LineIndex index = new LineIndex(new Lines(0), new Lines(0));
        index.scan(text, 1, text.length() + 1);
        return index;
    }

    /** The index of a text that differs from this one's only from one position to another, and is longer by growth. */
    LineIndex after(Rope text, long from, long to, long growth) {
        long first = text.lineStart(from - 1) + 1;
        long last = text.lineEnd(to - 1) + 1;
        LineIndex index = new LineIndex(new Lines(headings.count), new Lines(keywords.count));
        index.headings.addAll(headings, 0, headings.before(first), 0);
        index.keywords.addAll(keywords, 0, keywords.before(first), 0);
        index.scan(text, first, last);
        index.headings.addAll(headings, headings.before(last + 1 - growth), headings.count, growth);
        index.keywords.addAll(keywords, keywords.before(last + 1 - growth), keywords.count, growth);
        return index;
    }

    private void scan(Rope text, long from, long to) {
        RopeReader chunks = text.reader();
        RopeReader reader = text.reader();
        long index = from - 1;
        if (from < to) note(reader, index);
        while (index < to - 1) {
            int offset = chunks.seek(index);
            scanChunk(reader, chunks.chunk(), offset, index, to - 1);
            index = chunks.chunkEnd();
        }
    }

    private void scanChunk(RopeReader reader, byte[] bytes, int offset, long first, long limit) {
        long index = first;
        for (int i = offset; i < bytes.length && index < limit; i++) {
            if ((bytes[i] & 0xC0) != 0x80) index++;
            if (bytes[i] == '\n' && (i + 1 == bytes.length || bytes[i + 1] <= '*')) note(reader, index);
        }
    }

    private void note(RopeReader reader, long line) {
        long at = line;
        while (charAt(reader, at) == '*') at++;
        if (at > line) {
            if (charAt(reader, at) == ' ') headings.add(line + 1, (int) (at - line));
            return;
        }
        while (charAt(reader, at) == ' ' || charAt(reader, at) == '\t') at++;
        if (charAt(reader, at) == '#' && charAt(reader, at + 1) == '+') keywords.add(line + 1, 0);
    }

    private static int charAt(RopeReader reader, long index) {
        return index < reader.size() ? reader.charAt(index) : -1;
    }
}
