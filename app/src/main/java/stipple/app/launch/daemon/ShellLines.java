package stipple.app.launch.daemon;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import stipple.tty.device.Threads;

/**
 * The FIFOs by which the launcher script reaches the daemon, since a shell cannot open a socket. Line N is the pair
 * N.ask and N.answer. A script takes a line by creating N.taken, and the daemon frees it by deleting that. Only the
 * script writes to the one FIFO and only the daemon to the other, so each sees the other's death as the end of a file.
 */
final class ShellLines implements Closeable {
    private static final int SPARE_LINES = 2;

    /** Talks to one script, on its line's thread. */
    interface Talk {
        void talk(Path ask, InputStream said, OutputStream answers) throws IOException;
    }

    private final Path directory;
    private final Talk talk;
    private int count;
    private volatile boolean closed;

    ShellLines(Path directory, Talk talk) {
        this.directory = directory;
        this.talk = talk;
    }

    /** Returns when the first lines are free. Where none can be made, scripts find none, and use the socket. */
    void open() {
        try {
            clear();
            if (!Files.isDirectory(Path.of("/proc/self/fd"))) return;
            Files.createDirectory(
                    directory, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            extendTo(SPARE_LINES);
        } catch (IOException unavailable) {
            closed = true;
        }
    }

    private synchronized void extendTo(int wanted) {
        try {
            for (; count < wanted && !closed; count++) if (!add(count)) return;
        } catch (IOException | OutOfMemoryError atALimit) {
            // The next script to come brings another try.
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean add(int line) throws IOException, InterruptedException {
        Files.write(file(line, "taken"), new byte[0]);
        Process making = new ProcessBuilder(
                        "mkfifo",
                        "-m",
                        "600",
                        file(line, "answer").toString(),
                        file(line, "ask").toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        CountDownLatch free = new CountDownLatch(1);
        if (making.waitFor() != 0 || Threads.tryStartDaemon("shell line", () -> serve(line, free)) == null)
            return false;
        free.await();
        return true;
    }

    private void serve(int line, CountDownLatch free) {
        // Opened both ways, a FIFO does not wait for its other end.
        try (RandomAccessFile answer = new RandomAccessFile(file(line, "answer").toFile(), "rw")) {
            InputStream unread = new FileInputStream(answer.getFD());
            OutputStream answers = new FileOutputStream(answer.getFD());
            while (!closed) {
                for (int left = unread.available(); left > 0; ) left -= unread.read(new byte[left]);
                Files.deleteIfExists(file(line, "taken"));
                free.countDown();
                serveNext(line, answers);
            }
        } catch (IOException removed) {
            // With nobody to answer on this line, a script that takes it sees the end of the file.
        } finally {
            free.countDown();
        }
    }

    private void serveNext(int line, OutputStream answers) throws IOException {
        Path ask = file(line, "ask");
        try (InputStream said = new FileInputStream(ask.toFile())) {
            if (closed) return;
            if (!Files.readAttributes(ask, java.nio.file.attribute.BasicFileAttributes.class)
                    .isOther()) throw new IOException(ask + " is no longer a FIFO");
            Threads.tryStartDaemon("more shell lines", () -> extendTo(line + 1 + SPARE_LINES));
            talk.talk(ask, new java.io.BufferedInputStream(said), answers);
        }
    }

    private Path file(int line, String kind) {
        return directory.resolve(line + "." + kind);
    }

    private void clear() throws IOException {
        if (Files.isDirectory(directory, java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> files = Files.list(directory)) {
                for (Path file : files.toList()) Files.deleteIfExists(file);
            }
        }
        Files.deleteIfExists(directory);
    }

    /** Takes no more scripts. Those that are connected stay so. */
    @Override
    public synchronized void close() {
        closed = true;
        try {
            for (int line = 0; line < count; line++)
                // That ends the wait of the line's thread.
                new RandomAccessFile(file(line, "ask").toFile(), "rw").close();
            clear();
        } catch (IOException leftOver) {
            // The next daemon clears them.
        }
    }
}
