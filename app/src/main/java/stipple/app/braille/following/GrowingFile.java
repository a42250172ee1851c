package stipple.app.braille.following;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.OpenFile;

/** A file that never ends: reading waits for it to grow, and starts again when it is cut short or another takes its name. */
public final class GrowingFile extends InputStream {
    private static final int POLL_MILLIS = 100;
    private static final int REMEMBERED_BYTES = 64;

    private final FileSystem files;
    private final String name;
    private OpenFile file;
    private FileStatus identity;
    private long position;

    /** The last bytes read. If they are no longer there, the file was written anew. */
    private byte[] tail = {};

    public GrowingFile(FileSystem files, String name) throws IOException {
        this.files = files;
        this.name = name;
        identity = files.status(name);
        file = files.open(name);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (length == 0) return 0;
        byte[] bytes = new byte[tail.length + length];
        while (true) {
            // Looked at first, so that what was written before the renaming is not lost.
            FileStatus named = files.find(name);
            int count = file.readAt(position - tail.length, bytes) - tail.length;
            boolean intact = count >= 0 && Arrays.equals(bytes, 0, tail.length, tail, 0, tail.length);
            if (intact && count > 0) {
                System.arraycopy(bytes, tail.length, target, offset, count);
                int end = tail.length + count;
                tail = Arrays.copyOfRange(bytes, Math.max(0, end - REMEMBERED_BYTES), end);
                position += count;
                return count;
            }
            // A program goes on writing to its old log until it has opened the new one.
            boolean replaced = named != null && !named.isSameFile(identity) && named.size() > 0;
            if (intact && !replaced) pause();
            else {
                boolean inMidLine = tail.length > 0 && tail[tail.length - 1] != '\n';
                if (named != null && replaced) reopen(named);
                position = 0;
                tail = new byte[0];
                target[offset] = '\n';
                if (inMidLine) return 1;
                bytes = new byte[length];
            }
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void reopen(FileStatus named) throws IOException {
        OpenFile next = files.open(name);
        file.close();
        file = next;
        identity = named;
    }

    private static void pause() throws IOException {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException interrupted) {
            throw new InterruptedIOException("No longer followed");
        }
    }
}
