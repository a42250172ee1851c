package stipple.tty.device;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jline.nativ.CLibrary;
import org.jspecify.annotations.Nullable;

/**
 * Another process's terminal device, as the stream of its keys. Job control does not stop a stranger from reading, so
 * reading must be paused whenever the keys are the shell's. Closing a channel is what ends a read that has begun.
 */
final class BorrowedDevice extends InputStream {
    private static final String DESCRIPTORS = "/proc/self/fd/";

    private final Path path;
    private final String name;
    private final FileChannel screen;
    private final TerminalDevice device;
    private @Nullable FileChannel keys;
    private BooleanSupplier admits = () -> true;
    private boolean ended;

    private BorrowedDevice(Path path, FileChannel screen, int descriptor) throws IOException {
        this.path = path;
        this.screen = screen;
        name = path.toRealPath().toString();
        device = new TerminalDevice(InputStream.nullInputStream(), Channels.newOutputStream(screen), descriptor);
    }

    /** Java does not tell the number of a file that it has opened, so that is the one which was not there before. */
    static synchronized BorrowedDevice open(Path path, Map<String, String> environment) throws IOException {
        TerminalDevice.requireLibrary();
        TerminalDevice.requireCursorControl(environment);
        Set<Integer> before = descriptorsOf(path);
        FileChannel screen = FileChannel.open(path, StandardOpenOption.WRITE);
        try {
            Set<Integer> added = descriptorsOf(path);
            added.removeAll(before);
            if (added.size() != 1) throw new IOException("the terminal's descriptor cannot be found");
            return new BorrowedDevice(path, screen, added.iterator().next());
        } catch (IOException failure) {
            screen.close();
            throw failure;
        }
    }

    private static Set<Integer> descriptorsOf(Path path) throws IOException {
        Set<Integer> found = new HashSet<>();
        for (String number : Objects.requireNonNullElse(new File(DESCRIPTORS).list(), new String[0])) {
            int descriptor = Integer.parseInt(number);
            if (CLibrary.isatty(descriptor) == 1 && Files.isSameFile(Path.of(DESCRIPTORS + number), path))
                found.add(descriptor);
        }
        return found;
    }

    String name() {
        return name;
    }

    TerminalDevice device() {
        return device;
    }

    /** The check runs after each read. If it fails, the bytes are dropped. */
    void screenInput(BooleanSupplier check) {
        admits = check;
    }

    /** If the terminal cannot be opened any more, the stream ends. */
    synchronized void resume() {
        try {
            if (keys == null && !ended) keys = FileChannel.open(path, StandardOpenOption.READ);
        } catch (IOException gone) {
            ended = true;
        }
        notifyAll();
    }

    synchronized void pause() {
        if (keys != null) discard(keys);
        keys = null;
    }

    @Override
    public synchronized void close() {
        ended = true;
        pause();
        discard(screen);
        notifyAll();
    }

    private void discard(FileChannel channel) {
        try {
            channel.close();
        } catch (IOException hungUp) {
            ended = true;
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int from, int most) throws IOException {
        for (FileChannel channel = awaitKeys(); channel != null; channel = awaitKeys()) {
            try {
                int count = channel.read(ByteBuffer.wrap(bytes, from, most));
                if (count < 0 || admits.getAsBoolean()) return count;
            } catch (ClosedChannelException paused) {
                if (Thread.currentThread().isInterrupted()) break;
            }
        }
        return -1;
    }

    private synchronized @Nullable FileChannel awaitKeys() {
        try {
            while (keys == null && !ended) wait();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return keys;
    }
}
