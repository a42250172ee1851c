package stipple.app.launch.rewrite;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stipple.core.file.io.Envelope;
import stipple.core.os.Contents;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.SafeWrite;

/**
 * A file as it was before it was visited.
 *
 * @param name has no symbolic link in it
 * @param envelope what its contents are read and written through
 */
public record FileOnDisk(
        FileSystem files,
        String name,
        FileStatus status,
        @Nullable Envelope envelope) {

    /** The file's first bytes decide whether it is in the envelope that its name suggests. */
    public static FileOnDisk of(FileSystem files, String name, FileStatus status, @Nullable Envelope suggested)
            throws IOException {
        if (suggested == null) return new FileOnDisk(files, name, status, null);
        try (InputStream in = files.open(name)) {
            byte[] start = in.readNBytes(Envelope.MAGIC_BYTES);
            return new FileOnDisk(
                    files, name, status, start.length == 0 || suggested.recognises(start) ? suggested : null);
        }
    }

    private InputStream open() throws IOException {
        InputStream in = files.open(name);
        return envelope != null && status.size() > 0 ? envelope.unwrap(in) : in;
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
        writer.write(envelope == null ? contents : envelope.wrap(contents));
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
