package stipple.core.process;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** Reads a stream on its own thread into a small buffer. While that is full, the writer at the other end must wait. */
public final class OutputPump {
    private static final int CAPACITY = 64 * 1024;
    /** A stream that has been silent for this long after its process ended is held open only by some descendant. */
    private static final long SILENCE_MILLIS = 100;
    /** More than the system and this buffer can have held when a process ended. */
    private static final long MOST_LEFT_OVER = 4L * CAPACITY;

    private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
    private final Runnable onNews;
    private long total;
    private boolean ended;
    private boolean abandoned;

    /** {@code onNews} runs on the reading thread when the buffer stops being empty, and at the end. */
    OutputPump(Runnable onNews) {
        this.onNews = onNews;
    }

    /** The source is closed at its end. */
    OutputPump start(InputStream source) {
        Background.start("process output", () -> pump(source));
        return this;
    }

    private void pump(InputStream source) {
        byte[] block = new byte[CAPACITY / 2];
        try {
            for (int count; hasRoom() && (count = source.read(block)) >= 0; ) if (add(block, count)) onNews.run();
        } catch (IOException | InterruptedException closed) {
            // This is how a pseudo-terminal, or a connection that was reset, says that there is no more.
        }
        synchronized (this) {
            ended = true;
            notifyAll();
        }
        onNews.run();
    }

    private synchronized boolean hasRoom() throws InterruptedException {
        while (isFull() && !abandoned) wait();
        return !abandoned;
    }

    private boolean isFull() {
        return waiting.size() >= CAPACITY / 2;
    }

    private synchronized boolean add(byte[] block, int count) {
        boolean wasEmpty = waiting.size() == 0;
        waiting.write(block, 0, count);
        total += count;
        notifyAll();
        return wasEmpty;
    }

    /** What has arrived, perhaps nothing. */
    synchronized byte[] take() {
        byte[] bytes = waiting.toByteArray();
        waiting.reset();
        notifyAll();
        return bytes;
    }

    /** As {@link #take}, after waiting for at most so long for something to arrive. */
    synchronized byte[] take(long millis) throws InterruptedException {
        long end = System.nanoTime() + millis * 1_000_000;
        while (waiting.size() == 0 && !ended && System.nanoTime() < end) wait(millis);
        return take();
    }

    /** Whether the stream has ended and all of it has been taken. */
    synchronized boolean isExhausted() {
        return ended && waiting.size() == 0;
    }

    /** Once the process has ended, waits until everything that it wrote has been read. */
    synchronized void awaitLastOutput() throws InterruptedException {
        long limit = total + MOST_LEFT_OVER;
        int silences = 0;
        while (!ended && !abandoned && total < limit && silences < 3) {
            long before = total;
            wait(SILENCE_MILLIS);
            silences = total == before && !isFull() ? silences + 1 : 0;
        }
    }

    /** Stops reading. */
    synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }
}
