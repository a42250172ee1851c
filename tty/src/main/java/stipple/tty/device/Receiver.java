package stipple.tty.device;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import stipple.tty.input.InputDecoder;

/** Feeds a terminal's bytes to the decoder, and tells it of the silences that it asks about. */
final class Receiver implements Runnable {
    private static final int BUFFER_SIZE = 16384;

    private final InputStream input;
    private final InputDecoder decoder;
    private final Runnable afterDecoding;
    private final Runnable onLoss;
    private @Nullable Thread timer;
    private long silentSince;
    private boolean ended;

    Receiver(InputStream input, InputDecoder decoder, Runnable afterDecoding, Runnable onLoss) {
        this.afterDecoding = afterDecoding;
        this.input = input;
        this.decoder = decoder;
        this.onLoss = onLoss;
    }

    /** Reads until the terminal is lost. */
    @Override
    public void run() {
        byte[] bytes = new byte[BUFFER_SIZE];
        for (int count = read(bytes); count >= 0; count = read(bytes)) feed(bytes, count);
        end();
        onLoss.run();
    }

    /** A device that has hung up fails where a socket ends. */
    private int read(byte[] bytes) {
        try {
            return input.read(bytes);
        } catch (IOException lost) {
            return -1;
        }
    }

    private synchronized void feed(byte[] bytes, int count) {
        decoder.feed(bytes, 0, count);
        afterDecoding.run();
        silentSince = System.nanoTime();
        if (decoder.patienceMillis() == 0) return;
        // Without a timer, the next byte settles what a silence would have.
        if (timer == null) timer = Threads.tryStartDaemon("terminal input timer", this::watchSilences);
        notifyAll();
    }

    private synchronized void end() {
        ended = true;
        notifyAll();
    }

    private synchronized void watchSilences() {
        try {
            while (!ended) {
                int patience = decoder.patienceMillis();
                long left = patience - (System.nanoTime() - silentSince) / 1_000_000;
                if (patience == 0 || left > 0) {
                    wait(patience == 0 ? 0 : left);
                } else {
                    decoder.pause();
                    afterDecoding.run();
                    silentSince = System.nanoTime();
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
