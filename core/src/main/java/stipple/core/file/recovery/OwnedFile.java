package stipple.core.file.recovery;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.LinkOption;
import java.time.Duration;
import java.time.Instant;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import stipple.core.file.system.FileNames;
import stipple.core.os.Contents;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;
import stipple.core.os.NewFile;

/** A private file that this editor wrote. It knows when the file has gone, or has become somebody else's. */
final class OwnedFile {
    private static final int BUFFER_BYTES = 1 << 16;

    private final String path;
    private final CRC32 checksum;
    private final FileSystem disk;
    private FileStamp stamp;

    private OwnedFile(FileSystem disk, String path, CRC32 checksum) {
        this.disk = disk;
        this.path = path;
        this.checksum = checksum;
        stamp = disk.stamp(path);
    }

    /** Takes over a file that another run wrote. */
    static OwnedFile adopt(FileSystem disk, String path) {
        return new OwnedFile(disk, path, new CRC32());
    }

    boolean isIntact() {
        FileStamp now = disk.stamp(path);
        if (now.exists() && now.equals(stamp)) return true;
        // Network file systems may correct a file's time after it is written, so the contents decide.
        if (now.size() != stamp.size() || disk.linkTarget(path) != null) return false;
        CRC32 found = new CRC32();
        try (InputStream in = disk.open(path)) {
            in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), found));
        } catch (IOException unreadable) {
            return false;
        }
        if (found.getValue() != checksum.getValue()) return false;
        stamp = now;
        return true;
    }

    /** If that fails, the file is as it was. */
    void append(byte[] bytes) throws IOException {
        disk.append(path, true, out -> out.write(bytes), LinkOption.NOFOLLOW_LINKS);
        checksum.update(bytes);
        stamp = disk.stamp(path);
    }

    void delete() throws IOException {
        if (isIntact()) disk.delete(path);
    }

    /** The file that new contents go to first. Only one editor at a time can have the draft for a name. */
    static final class Draft implements AutoCloseable {
        private static final Duration ABANDONED_AFTER = Duration.ofMinutes(10);

        private final String path;
        private final FileSystem disk;
        private final NewFile file;
        private boolean published;

        /** @throws FileAlreadyExistsException if another editor has it */
        Draft(FileSystem disk, String name) throws IOException {
            this.disk = disk;
            path = Names.parent(name) + "." + FileNames.fileNameNondirectory(name) + ".stipple-tmp";
            FileStamp left = disk.stamp(path);
            if (left.exists() && left.time().toInstant().plus(ABANDONED_AFTER).isBefore(Instant.now()))
                disk.delete(path);
            file = disk.create(path, true);
        }

        /** Writes the contents, syncs them, and puts them in the target's place in one step. */
        OwnedFile publish(String target, Contents contents) throws IOException {
            CRC32 checksum = new CRC32();
            OutputStream out = new BufferedOutputStream(new CheckedOutputStream(file.out(), checksum), BUFFER_BYTES);
            contents.writeTo(out);
            out.flush();
            file.publishAs(target);
            published = true;
            return new OwnedFile(disk, target, checksum);
        }

        @Override
        public void close() throws IOException {
            try (file) {
                if (!published) disk.delete(path);
            }
        }
    }
}
