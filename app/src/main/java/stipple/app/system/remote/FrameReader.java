package stipple.app.system.remote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stipple.core.os.NativeText;

/** Cuts what the far end sends into frames. Each is some bytes, and then a line that starts with the mark. */
final class FrameReader {
    private static final int BLOCK = 1 << 16;

    record Packet(
            String kind,
            long number,
            String text,
            @SuppressWarnings("ArrayRecordComponent") byte[] bytes) {}

    private final InputStream in;
    private final int largest;
    private volatile byte[] separator = {};
    private byte[] held = new byte[2 * BLOCK];
    private int count;

    FrameReader(InputStream in, String mark, int largest) {
        this.in = in;
        this.largest = largest;
        useMark(mark);
    }

    /** It must be as long as the first one. */
    void useMark(String mark) {
        separator = ("\n" + mark + " ").getBytes(StandardCharsets.US_ASCII);
    }

    /** Null at the end. */
    @Nullable
    Packet next() throws IOException {
        for (int at = 0; ; at++) {
            while (count - at < separator.length) if (!fill()) return null;
            byte[] wanted = separator;
            if (held[at] == '\n' && Arrays.equals(held, at, at + wanted.length, wanted, 0, wanted.length))
                return endingAt(at);
        }
    }

    private @Nullable Packet endingAt(int end) throws IOException {
        int start = end + separator.length;
        int newline = start;
        while (true) {
            while (newline == count) if (!fill()) return null;
            if (held[newline] == '\n') break;
            newline++;
        }
        String[] fields =
                NativeText.decode(Arrays.copyOfRange(held, start, newline)).split(" ", 3);
        if (fields.length < 3 || !fields[1].matches("\\d{1,18}")) throw new IOException("The far end is garbled");
        Packet packet = new Packet(fields[0], Long.parseLong(fields[1]), fields[2], Arrays.copyOf(held, end));
        count -= newline + 1;
        byte[] rest = held.length > 4 * BLOCK && count < BLOCK ? new byte[2 * BLOCK] : held;
        System.arraycopy(held, newline + 1, rest, 0, count);
        held = rest;
        return packet;
    }

    private boolean fill() throws IOException {
        if (count > largest) throw new IOException("The far end sent more than there is memory for");
        if (held.length - count < BLOCK) held = Arrays.copyOf(held, held.length + held.length / 2);
        int read = in.read(held, count, BLOCK);
        count += Math.max(0, read);
        return read >= 0;
    }
}
