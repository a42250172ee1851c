package stipple.core.file.recovery;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import stipple.core.os.Contents;
import stipple.core.os.FileStamp;
import stipple.core.os.local.NativePaths;
import stipple.core.os.local.SafeWriter;

/** A private file that this editor wrote. It knows when the file has gone, or has become somebody else's. */
final class OwnedFile {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path path;
    private final CRC32 checksum;
    private FileStamp stamp;

    private OwnedFile(Path path, CRC32 checksum) {
        this.path = path;
        this.checksum = checksum;
        stamp = FileStamp.of(path);
    }

    /** Takes over a file that another run wrote. */
    static OwnedFile adopt(Path path) {
        return new OwnedFile(path, new CRC32());
    }

    boolean isIntact() {
        FileStamp now = FileStamp.of(path);
        if (now.exists() && now.equals(stamp)) return true;
        // Network file systems may correct a file's time after it is written, so the contents decide.
        if (now.size() != stamp.size() || !Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) return false;
        CRC32 found = new CRC32();
        try (InputStream in = Files.newInputStream(path)) {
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
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            try {
                Channels.newOutputStream(channel.position(stamp.size())).write(bytes);
                channel.force(false);
            } catch (IOException failure) {
                channel.truncate(stamp.size());
                throw failure;
            }
        }
        checksum.update(bytes);
        stamp = FileStamp.of(path);
    }

    void delete() throws IOException {
        if (isIntact()) Files.deleteIfExists(path);
    }

    /** The file that new contents go to first. Only one editor at a time can have the draft for a name. */
    static final class Draft implements AutoCloseable {
        private static final Duration ABANDONED_AFTER = Duration.ofMinutes(10);

        private final Path path;
        private final FileChannel channel;
        private boolean published;

        /** @throws FileAlreadyExistsException if another editor has it */
        Draft(Path name) throws IOException {
            path = name.resolveSibling(NativePaths.of("." + NativePaths.nameOf(name.getFileName()) + ".stipple-tmp"));
            FileStamp left = FileStamp.of(path);
            if (left.exists() && left.time().toInstant().plus(ABANDONED_AFTER).isBefore(Instant.now()))
                Files.deleteIfExists(path);
            channel = SafeWriter.createPrivate(path);
        }

        /** Writes the contents, syncs them, and puts them in the target's place in one step. */
        OwnedFile publish(Path target, Contents contents) throws IOException {
            CRC32 checksum = new CRC32();
            OutputStream out = new BufferedOutputStream(
                    new CheckedOutputStream(Channels.newOutputStream(channel), checksum), BUFFER_BYTES);
            contents.writeTo(out);
            out.flush();
            channel.force(true);
            channel.close();
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
            published = true;
            try (FileChannel directory = FileChannel.open(Objects.requireNonNull(target.getParent()))) {
                directory.force(true);
            } catch (IOException unsupported) {
                // Some file systems cannot sync a directory. The file's own data are on disk.
            }
            return new OwnedFile(target, checksum);
        }

        @Override
        public void close() throws IOException {
            try (channel) {
                if (!published) Files.deleteIfExists(path);
            }
        }
    }
}
