package stipple.app.writing.org.syntax;

import java.util.Arrays;
import java.util.stream.IntStream;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;

/** Where the headings and the #+ lines of a text are. An edit costs a look at the lines that it touched. */
record LineIndex(Lines headings, Lines keywords) {
    /** The starts of some lines, in order, each with a number: for a heading, its level. */
    static final class Lines {
        private long[] starts = new long[4];
        private int[] levels = new int[4];
        private int count;

        /** The lines from this one on start later, by shift, than the array says. So typing copies no arrays. */
        private int firstShifted;

        private long shift;

        int count() {
            return count;
        }

        long start(int number) {
            return starts[number] + (number >= firstShifted ? shift : 0);
        }

        int level(int number) {
            return levels[number];
        }

        private void add(long start, int level) {
            if (count == starts.length) {
                starts = Arrays.copyOf(starts, 2 * count);
                levels = Arrays.copyOf(levels, 2 * count);
            }
            starts[count] = start;
            levels[count++] = level;
        }

        /** How many start before the position. */
        int before(long position) {
            int low = 0;
            for (int high = count; low < high; ) {
                int middle = (low + high) >>> 1;
                if (start(middle) < position) low = middle + 1;
                else high = middle;
            }
            return low;
        }

        long[] between(long from, long to) {
            return IntStream.range(before(from), before(to))
                    .mapToLong(this::start)
                    .toArray();
        }

        /** These lines, with others for those from one position to another, and the later ones moved by growth. */
        private Lines replacing(long from, long to, Lines fresh, long growth) {
            int first = before(from);
            int rest = before(to);
            Lines result = new Lines();
            boolean same = rest - first == fresh.count && (shift == 0 || firstShifted == rest);
            for (int i = 0; same && i < fresh.count; i++)
                same = start(first + i) == fresh.start(i) && level(first + i) == fresh.level(i);
            result.starts = same ? starts : new long[count + fresh.count + 1];
            result.levels = same ? levels : new int[result.starts.length];
            if (same) {
                result.count = count;
                result.firstShifted = rest;
                result.shift = shift + growth;
                return result;
            }
            for (int i = 0; i < first; i++) result.add(start(i), level(i));
            for (int i = 0; i < fresh.count; i++) result.add(fresh.start(i), fresh.level(i));
            for (int i = rest; i < count; i++) result.add(start(i) + growth, level(i));
            return result;
        }
    }

    static LineIndex of(Rope text) {
        LineIndex index = new LineIndex(new Lines(), new Lines());
        index.scan(text, 1, text.length() + 1);
        return index;
    }

    /** The index of a text that differs from this one's only from one position to another, and is longer by growth. */
    LineIndex after(Rope text, long from, long to, long growth) {
        long first = text.lineStart(from - 1) + 1;
        long last = text.lineEnd(to - 1) + 1;
        LineIndex touched = new LineIndex(new Lines(), new Lines());
        touched.scan(text, first, last);
        return new LineIndex(
                headings.replacing(first, last + 1 - growth, touched.headings, growth),
                keywords.replacing(first, last + 1 - growth, touched.keywords, growth));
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
