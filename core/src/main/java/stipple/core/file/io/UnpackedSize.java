package stipple.core.file.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** Counts what a compressed file expands to, and keeps none of it. A size that the file states cannot be trusted. */
final class UnpackedSize implements Closeable {

    private static final int BLOCK_BYTES = 1 << 18;

    private final InputStream in;
    private final byte[] block = new byte[BLOCK_BYTES];
    private long bytes;

    UnpackedSize(Envelope envelope, InputStream packed) throws IOException {
        try {
            in = envelope.unwrap(packed);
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
