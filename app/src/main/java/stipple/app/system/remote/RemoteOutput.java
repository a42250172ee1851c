package stipple.app.system.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** One output of a remote program. The far end sends only a few chunks ahead of what has been read. */
final class RemoteOutput extends InputStream {
    private final Consumer<String> leave;
    private final Deque<byte[]> chunks = new ArrayDeque<>();
    private int taken;
    private boolean ended;

    /** The far end is told "more" for each chunk that has been read, and "stop" when no more are wanted. */
    RemoteOutput(Consumer<String> leave) {
        this.leave = leave;
    }

    synchronized void add(byte[] chunk) {
        if (!ended && chunk.length > 0) chunks.add(chunk);
        notifyAll();
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    synchronized boolean hasEnded() {
        return ended;
    }

    @Override
    public synchronized int available() {
        return chunks.isEmpty() ? 0 : chunks.element().length - taken;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public synchronized int read(byte[] into, int from, int length) throws IOException {
        try {
            while (chunks.isEmpty() && !ended) wait();
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
        if (chunks.isEmpty()) return -1;
        int count = Math.min(length, available());
        System.arraycopy(chunks.element(), taken, into, from, count);
        taken += count;
        if (available() == 0) {
            chunks.remove();
            taken = 0;
            if (!ended) leave.accept("more");
        }
        return count;
    }

    @Override
    public synchronized void close() {
        if (!ended) leave.accept("stop");
        chunks.clear();
        end();
    }
}
