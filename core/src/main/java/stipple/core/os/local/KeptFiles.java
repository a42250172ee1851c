package stipple.core.os.local;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import stipple.core.os.FileStamp;
import stipple.core.os.OpenFile;

/** The open files whose contents are still needed, so that writing in place can first give their readers a copy. */
final class KeptFiles {
    private final Set<Reader> readers = Collections.newSetFromMap(new WeakHashMap<>());

    OpenFile open(Path path, BasicFileAttributes attributes, FileStamp stamp) throws IOException {
        return new Reader(FileChannel.open(path), attributes.fileKey(), stamp);
    }

    boolean isKept(Path file) throws IOException {
        return !readersOf(file).isEmpty();
    }

    /** Those who read the file read the copy from now on, whatever becomes of its name. */
    void move(Path file, Path copy) throws IOException {
        for (Reader reader : readersOf(file)) reader.moveTo(copy);
    }

    private synchronized List<Reader> readersOf(Path file) throws IOException {
        List<Reader> found = new ArrayList<>();
        Object key = readers.isEmpty() ? null : keyOf(file);
        for (Reader reader : readers) if (Objects.equals(reader.key, key)) found.add(reader);
        return found;
    }

    private static @Nullable Object keyOf(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    /** The JDK closes the channel once nothing refers to it. */
    private final class Reader extends OpenFile {
        private volatile FileChannel channel;
        private volatile @Nullable Object key;

        Reader(FileChannel channel, @Nullable Object key, FileStamp stamp) {
            super(Channels.newInputStream(channel), stamp);
            this.channel = channel;
            this.key = key;
        }

        @Override
        public boolean keep() {
            synchronized (KeptFiles.this) {
                readers.add(this);
            }
            return true;
        }

        @Override
        public int readAt(long offset, byte[] into) throws IOException {
            // An interrupted thread that reads a channel closes it for good.
            boolean interrupted = Thread.interrupted();
            FileChannel source = channel;
            try {
                ByteBuffer space = ByteBuffer.wrap(into);
                while (space.hasRemaining() && source.read(space, offset + space.position()) > 0) {}
                return space.position();
            } catch (ClosedChannelException closed) {
                if (source == channel) throw closed;
                return readAt(offset, into);
            } finally {
                if (interrupted) Thread.currentThread().interrupt();
            }
        }

        @Override
        public void close() throws IOException {
            synchronized (KeptFiles.this) {
                readers.remove(this);
            }
            channel.close();
        }

        /** Closing waits for the reads that are under way. */
        void moveTo(Path copy) throws IOException {
            FileChannel former = channel;
            key = keyOf(copy);
            channel = FileChannel.open(copy);
            former.close();
        }
    }
}
