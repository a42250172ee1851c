package stipple.tty.device;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import stipple.core.loop.EventQueue;
import stipple.core.testkit.TerminalEmulator;

/** A terminal joined to an emulator by a link that delivers output only when the test says so. */
final class EmulatedLink extends StreamTerminal {
    static final int COLUMNS = 80;
    static final int ROWS = 24;

    final TerminalEmulator emulator;
    private final BlockingQueue<byte[]> writes;
    private final OutputStream keyboard;
    private final List<String> delivered = new ArrayList<>();

    private EmulatedLink(
            EventQueue queue, String term, TerminalEmulator.Model model, Pipe input, BlockingQueue<byte[]> writes) {
        super(
                queue,
                Map.of("TERM", term),
                new ScreenSize(COLUMNS, ROWS, 0, 0),
                Channels.newInputStream(input.source()),
                into(writes));
        this.writes = writes;
        keyboard = Channels.newOutputStream(input.sink());
        emulator = new TerminalEmulator(model, COLUMNS, ROWS, this::type);
    }

    static EmulatedLink open(EventQueue queue, String term, TerminalEmulator.Model model) throws IOException {
        EmulatedLink link = new EmulatedLink(queue, term, model, Pipe.open(), new LinkedBlockingQueue<>());
        link.start();
        return link;
    }

    private static OutputStream into(BlockingQueue<byte[]> writes) {
        return new OutputStream() {
            @Override
            public void write(int b) {
                writes.add(new byte[] {(byte) b});
            }

            @Override
            public void write(byte[] bytes, int from, int length) {
                writes.add(Arrays.copyOfRange(bytes, from, from + length));
            }
        };
    }

    void type(String bytes) {
        try {
            keyboard.write(bytes.getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void drop() throws IOException {
        keyboard.close();
    }

    /** Each write that has reached the emulator. */
    List<String> delivered() {
        return delivered;
    }

    void deliverUntil(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            byte[] bytes = writes.poll(5, TimeUnit.MILLISECONDS);
            if (bytes == null) continue;
            delivered.add(new String(bytes, StandardCharsets.UTF_8));
            emulator.feed(bytes);
        }
    }

    @Override
    public void suspend() {
        releaseScreen();
        takeScreen();
    }

    @Override
    public void close() {
        stop();
    }
}
