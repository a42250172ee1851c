package stipple.core.os;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** An ordinary file that is open for reading, as a stream or at any offset. It may be handed to another thread. */
public abstract class OpenFile extends java.io.FilterInputStream {
    private final FileStamp stamp;

    protected OpenFile(InputStream in, FileStamp stamp) {
        super(in);
        this.stamp = stamp;
    }

    /** A file whose contents have all been fetched. */
    public static OpenFile of(byte[] contents, FileStamp stamp) {
        return new OpenFile(new ByteArrayInputStream(contents), stamp) {
            @Override
            public int readAt(long offset, byte[] into) {
                int from = (int) Math.min(offset, contents.length);
                int count = Math.min(into.length, contents.length - from);
                System.arraycopy(contents, from, into, 0, count);
                return count;
            }
        };
    }

    /** The version of the file that was opened. */
    public final FileStamp stamp() {
        return stamp;
    }

    /**
     * Asks that {@link #readAt} go on giving this version even after the editor has saved over it, and says whether the
     * back end can do that without holding it in memory. Such a file need not be closed.
     */
    public boolean keep() {
        return false;
    }

    /** Fills the array, unless the file ends first, and returns the count. The stream's position stays. */
    public abstract int readAt(long offset, byte[] into) throws IOException;
}
