package stipple.tty.device;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import stipple.core.display.FrameMatrix;
import stipple.tty.output.Abilities;
import stipple.tty.output.FrameDiffer;

/**
 * Sends frames without ever keeping the editor waiting, and drops those that go stale on a slow link.
 *
 * <p>SSH buffers megabytes, so a write that returns says nothing about the link. Instead a query follows every kilobyte
 * or so, and its answer is a receipt. While two receipts are due, only the newest frame is kept.
 */
final class Transmitter implements Runnable {
    private static final String RECEIPT_QUERY = "\033[c";
    private static final int BYTES_A_RECEIPT = 1024;
    private static final int MOST_RECEIPTS_DUE = 2;
    private static final long RECEIPT_PATIENCE_MILLIS = 3000;
    private static final long FIRST_RECEIPT_PATIENCE_MILLIS = 300;

    /** Less than a terminal device buffers, so that writing this much cannot block. */
    private static final int MOST_BYTES_WRITTEN_IN_PLACE = 3000;

    private final OutputStream output;
    private final FrameDiffer differ;
    private final Runnable onLoss;
    private final ByteArrayOutputStream outgoing = new ByteArrayOutputStream();

    /** For each receipt that is due, how many bytes had been sent when it was asked for. */
    private final ArrayDeque<Long> receiptsDue = new ArrayDeque<>();

    private @Nullable FrameMatrix frame;
    private @Nullable Thread writer;
    private boolean frameUnsent;
    private boolean paused;
    private boolean writing;
    private boolean closed;
    private boolean answering;
    private boolean everAnswered;
    private boolean writesInPlace = true;
    private long receiptCount;
    private long sent;
    private long sentAtLastQuery;
    private long received;
    private long waitingSince;

    Transmitter(OutputStream output, Abilities abilities, Runnable onLoss) {
        this.output = output;
        this.onLoss = onLoss;
        differ = new FrameDiffer(abilities);
    }

    synchronized void show(FrameMatrix next) {
        frame = next;
        frameUnsent = true;
        transmit();
    }

    /** Sends a sequence that leaves the screen, the cursor and the style alone. */
    synchronized void send(String sequence) {
        if (paused) return;
        enqueue(sequence.getBytes(StandardCharsets.UTF_8));
        transmit();
    }

    /** Makes {@link #drain} wait for the answers to all that has been sent. */
    synchronized void sendReceiptQuery() {
        if (paused) return;
        askForReceipt();
        transmit();
    }

    synchronized void neverBlock() {
        writesInPlace = false;
    }

    /** Asks for a receipt, and waits to see whether it fails to come from a terminal that used to give them. */
    synchronized boolean isStalled() {
        if (!everAnswered || paused) return paused;
        long before = receiptCount;
        long deadline = now() + RECEIPT_PATIENCE_MILLIS;
        sendReceiptQuery();
        for (long left = RECEIPT_PATIENCE_MILLIS; receiptCount == before && left > 0; left = deadline - now())
            if (!await(left)) return false;
        return receiptCount == before;
    }

    synchronized void invalidate() {
        differ.invalidate();
    }

    synchronized void setAbilities(Abilities abilities) {
        differ.setAbilities(abilities);
    }

    /** Sends the sequence that takes the screen over, and then the last frame from nothing. */
    synchronized void resume(String entrance, boolean givesReceipts) {
        paused = false;
        enqueue(entrance.getBytes(StandardCharsets.UTF_8));
        if (givesReceipts) askForReceipt();
        differ.invalidate();
        frameUnsent = frame != null;
        transmit();
    }

    /** Sends the sequence that gives the screen back, and nothing after it. */
    synchronized void pause(String exit) {
        if (paused) return;
        paused = true;
        enqueue(exit.getBytes(StandardCharsets.UTF_8));
        transmit();
        drain();
    }

    /** Waits a little for the output to be written, and for the answers on their way, which the shell would show as typing. */
    synchronized void drain() {
        long start = now();
        while (!closed) {
            boolean unwritten = writing || outgoing.size() > 0;
            long patience = unwritten || answering ? RECEIPT_PATIENCE_MILLIS : FIRST_RECEIPT_PATIENCE_MILLIS;
            long left = (unwritten || answering ? start : waitingSince) + patience - now();
            if (left <= 0 || (!unwritten && receiptsDue.isEmpty()) || !await(left)) break;
        }
        receiptsDue.clear();
    }

    synchronized void acceptReceipt() {
        answering = true;
        everAnswered = true;
        receiptCount++;
        waitingSince = now();
        if (!receiptsDue.isEmpty()) received = receiptsDue.remove();
        transmit();
        notifyAll();
    }

    /** Ends all writing. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }

    private void transmit() {
        if (closed || writing) return;
        enqueueFrameIfDue();
        if (writesInPlace && outgoing.size() > 0 && sent - received <= MOST_BYTES_WRITTEN_IN_PLACE) {
            write(takeOutgoing());
        } else if (outgoing.size() > 0 || frameUnsent) {
            if (writer == null) writer = Threads.tryStartDaemon("terminal output", this);
            if (writer == null) writeWithoutThread();
            notifyAll();
        }
    }

    /** At the system's limit of threads, it is better to wait for the link than to leave the screen stale. */
    private void writeWithoutThread() {
        write(takeOutgoing());
        if (frame == null || !frameUnsent || paused) return;
        frameUnsent = false;
        enqueue(differ.update(frame));
        write(takeOutgoing());
    }

    private void enqueueFrameIfDue() {
        if (frame == null || !frameUnsent || paused || outgoing.size() > MOST_BYTES_WRITTEN_IN_PLACE) return;
        if (answering && receiptsDue.size() >= MOST_RECEIPTS_DUE) {
            if (now() - waitingSince < RECEIPT_PATIENCE_MILLIS) return;
            answering = false;
            receiptsDue.clear();
        }
        frameUnsent = false;
        enqueue(differ.update(frame));
        if (answering && sent - sentAtLastQuery >= BYTES_A_RECEIPT) askForReceipt();
    }

    private void askForReceipt() {
        enqueue(RECEIPT_QUERY.getBytes(StandardCharsets.UTF_8));
        if (receiptsDue.isEmpty()) waitingSince = now();
        receiptsDue.add(sent);
        sentAtLastQuery = sent;
    }

    private void enqueue(byte[] bytes) {
        if (closed) return;
        outgoing.writeBytes(bytes);
        sent += bytes.length;
    }

    private byte[] takeOutgoing() {
        byte[] bytes = outgoing.toByteArray();
        outgoing.reset();
        return bytes;
    }

    /** The writer's thread takes the writes that might block. */
    @Override
    public void run() {
        for (byte[] bytes = awaitOutgoing(); bytes != null; bytes = awaitOutgoing()) write(bytes);
    }

    private synchronized byte @Nullable [] awaitOutgoing() {
        writing = false;
        notifyAll();
        while (!closed) {
            enqueueFrameIfDue();
            if (outgoing.size() > 0) {
                writing = true;
                return takeOutgoing();
            }
            if (!await(frameUnsent && !paused ? Math.max(1, waitingSince + RECEIPT_PATIENCE_MILLIS - now()) : 0)) break;
        }
        return null;
    }

    private void write(byte[] bytes) {
        try {
            output.write(bytes);
            output.flush();
        } catch (IOException lost) {
            close();
            onLoss.run();
        }
    }

    /** Returns false if the thread was interrupted. */
    @SuppressWarnings("WaitNotInLoop") // Each caller loops.
    private boolean await(long millis) {
        try {
            wait(millis);
            return true;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static long now() {
        return System.nanoTime() / 1_000_000;
    }
}
