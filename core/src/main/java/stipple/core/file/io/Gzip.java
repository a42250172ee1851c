package stipple.core.file.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import stipple.core.os.Contents;
import stipple.core.text.coding.TextDecoder;

/** The format of gzip. */
final class Gzip implements Envelope {
    @Override
    public boolean recognises(byte[] start) {
        return start.length >= 2 && (start[0] & 0xFF | (start[1] & 0xFF) << 8) == GZIPInputStream.GZIP_MAGIC;
    }

    @Override
    public InputStream unwrap(InputStream source) throws IOException {
        return new GZIPInputStream(source, TextDecoder.BLOCK_BYTES);
    }

    @Override
    public Contents wrap(Contents plain) {
        return out -> {
            GZIPOutputStream gzip = new GZIPOutputStream(out, TextDecoder.BLOCK_BYTES);
            plain.writeTo(gzip);
            gzip.finish();
        };
    }

    @Override
    public double greatestRatio() {
        return 1032;
    }
}
