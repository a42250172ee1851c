package stipple.core.file.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Counts what a gzip file expands to, and keeps none of it. The size that the file states wraps around at 4 GB. */
final class GzipSize implements Closeable {
    /** No data expand by more than this. */
    static final int GREATEST_RATIO = 1032;

    private static final int BLOCK_BYTES = 1 << 18;

    private final InputStream in;
    private final byte[] block = new byte[BLOCK_BYTES];
    private long bytes;

    GzipSize(InputStream packed) throws IOException {
        try {
            in = new GZIPInputStream(packed, BLOCK_BYTES);
        } catch (IOException failure) {
            packed.close();
            throw failure;
        }
    }

    /** Counts another block, and says whether there was one. */
    boolean step() throws IOException {
        int count = in.readNBytes(block, 0, block.length);
        bytes += count;
        return count > 0;
    }

    long bytes() {
        return bytes;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
