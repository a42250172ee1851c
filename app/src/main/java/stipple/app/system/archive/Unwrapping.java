package stipple.app.system.archive;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import stipple.core.file.io.Envelope;

/** Opens envelopes that are already in memory. */
final class Unwrapping {
    private Unwrapping() {}

    static boolean isWrapped(Envelope envelope, byte[] bytes) {
        return envelope.recognises(Arrays.copyOf(bytes, Math.min(bytes.length, Envelope.MAGIC_BYTES)));
    }

    static byte[] unwrapped(Envelope envelope, byte[] bytes) throws IOException {
        try (InputStream in = envelope.unwrap(new ByteArrayInputStream(bytes))) {
            byte[] contents = in.readNBytes((int) Archive.mostInMemory());
            if (in.read() >= 0) throw new IOException("The contents are larger than the memory available");
            return contents;
        }
    }
}
