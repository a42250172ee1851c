package stipple.core.text;

import java.io.IOException;

/**
 * A file in which ropes leave their text, in blocks. Each block that is read is checked against its summary, so a rope
 * gives its own text or fails. The last few blocks stay in memory. Any thread may use it.
 */
public abstract class TextStore {
    public static final int BLOCK_BYTES = 64 * 1024;

    /** A byte of memory is enough for the summaries of this many on disk. */
    public static final int BYTES_A_BYTE_IN_MEMORY = 512;

    /** Few, so that a pass over the whole text makes only garbage that dies young. The system caches the rest. */
    private static final int CACHED_LEAVES = 16;

    private final StoredLeaf[] cache = new StoredLeaf[CACHED_LEAVES];
    private int oldest;

    /** The file no longer has a block's text. */
    public static final class ChangedException extends IOException {
        private static final long serialVersionUID = 1;

        public ChangedException() {
            super("The file has changed on disk");
        }
    }

    /** A rope of the text that is at the offset, without reading it. */
    public final Rope block(long offset, int length, TextSummary summary) {
        return new StoredLeaf(this, offset, length, summary);
    }

    /** The text that these bytes of the file hold now. */
    protected abstract Rope read(long offset, int length) throws IOException;

    /** What to throw at whoever wanted text that cannot be had. */
    protected abstract RuntimeException failure(IOException cause);

    final synchronized void cache(StoredLeaf leaf, Rope text) {
        if (cache[oldest] != null) cache[oldest].cached = null;
        cache[oldest] = leaf;
        leaf.cached = text;
        oldest = (oldest + 1) % cache.length;
    }
}
