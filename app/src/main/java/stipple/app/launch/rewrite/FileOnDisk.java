package stipple.app.launch.rewrite;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import stipple.core.os.Contents;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.SafeWrite;

/**
 * A file as it was before it was visited.
 *
 * @param name has no symbolic link in it
 * @param compressed whether its contents are read and written through gzip's format
 */
public record FileOnDisk(FileSystem files, String name, FileStatus status, boolean compressed) {
    private static final int BLOCK = 8192;

    /** With {@code mayBeCompressed}, the file's first bytes decide. */
    public static FileOnDisk of(FileSystem files, String name, FileStatus status, boolean mayBeCompressed)
            throws IOException {
        if (!mayBeCompressed) return new FileOnDisk(files, name, status, false);
        try (InputStream in = files.open(name)) {
            int first = in.read();
            return new FileOnDisk(
                    files, name, status, first < 0 || (first | in.read() << 8) == GZIPInputStream.GZIP_MAGIC);
        }
    }

    private InputStream open() throws IOException {
        InputStream in = files.open(name);
        return compressed && status.size() > 0 ? new GZIPInputStream(in) : in;
    }

    public byte[] read() throws IOException {
        try (InputStream in = open()) {
            return in.readAllBytes();
        }
    }

    /** Neither version need fit in memory. */
    public boolean holds(Contents contents) throws IOException {
        try (InputStream in = open()) {
            Comparison comparison = new Comparison(in);
            contents.writeTo(comparison);
            return comparison.same && in.read() < 0;
        }
    }

    public void requireUnchanged() throws IOException {
        if (!files.stamp(name).equals(status.stamp()))
            throw new IOException("Something else wrote the file while it was being edited");
    }

    /** Fails if the copy cannot be made, where a save by the user would go on without it. */
    public void backUp(SafeWrite writer, String backup) throws IOException {
        files.delete(backup);
        files.backUp(writer.backup(backup));
        writer.backup(null);
        FileStatus copy = files.find(backup);
        if (copy == null || copy.size() != status.size()) throw new IOException("Cannot make the backup " + backup);
    }

    public void replace(SafeWrite writer, Contents contents) throws IOException {
        writer.write(
                !compressed
                        ? contents
                        : out -> {
                            GZIPOutputStream gzip = new GZIPOutputStream(out, BLOCK);
                            contents.writeTo(gzip);
                            gzip.finish();
                        });
    }

    private static final class Comparison extends OutputStream {
        private final InputStream expected;
        private boolean same = true;

        Comparison(InputStream expected) {
            this.expected = expected;
        }

        @Override
        public void write(int b) throws IOException {
            same = same && expected.read() == (b & 0xFF);
        }

        @Override
        public void write(byte[] bytes, int from, int count) throws IOException {
            if (!same) return;
            byte[] found = expected.readNBytes(count);
            same = Arrays.equals(bytes, from, from + count, found, 0, found.length);
        }
    }
}
