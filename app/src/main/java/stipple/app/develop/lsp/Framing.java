package stipple.app.develop.lsp;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into the protocol's messages, each of which follows a header that gives its length. */
final class Framing {
    private static final String LENGTH = "content-length:";
    private static final int LONGEST_MESSAGE = 64 << 20;
    private static final int LONGEST_HEADER = 64 << 10;

    private Framing() {}

    /** The next message, or null at the end. Lines that are no header, such as a banner, go to {@code stray}. */
    static @Nullable String read(InputStream source, Consumer<String> stray) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        int length = -1;
        for (int count = 0, next; (next = source.read()) >= 0; count++) {
            if (count > LONGEST_HEADER) throw new ProtocolException("text with no header");
            if (next != '\n') {
                line.write(next);
                continue;
            }
            String text = line.toString(StandardCharsets.UTF_8).strip();
            String header = text.toLowerCase(Locale.ROOT);
            line.reset();
            if (text.isEmpty() && length >= 0) {
                byte[] body = source.readNBytes(length);
                return body.length < length ? null : new String(body, StandardCharsets.UTF_8);
            }
            if (header.contains(LENGTH))
                length = lengthIn(header.substring(header.indexOf(LENGTH) + LENGTH.length())
                        .strip());
            else if (!text.isEmpty() && !header.startsWith("content-type:")) stray.accept(text);
        }
        return null;
    }

    private static int lengthIn(String digits) throws ProtocolException {
        if (!digits.matches("\\d{1,9}") || Integer.parseInt(digits) > LONGEST_MESSAGE)
            throw new ProtocolException("a message of length " + digits);
        return Integer.parseInt(digits);
    }

    static void write(OutputStream sink, String message) throws IOException {
        byte[] body = message.getBytes(StandardCharsets.UTF_8);
        sink.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
        sink.write(body);
        sink.flush();
    }
}
