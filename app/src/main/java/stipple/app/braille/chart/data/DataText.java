package stipple.app.braille.chart.data;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Decodes a data file as it streams by: UTF-16 if it looks so, else UTF-8 with Windows-1252 for the bytes that are not. */
public final class DataText extends Reader {
    private static final int BUFFER_SIZE = 1 << 16;

    private final InputStream in;
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();

    private DataText(InputStream in) {
        this.in = in;
    }

    public static Reader decode(InputStream source) throws IOException {
        InputStream in = new BufferedInputStream(source);
        in.mark(4);
        // A stream's first line may be two bytes, and its next long in coming.
        byte[] head = Arrays.copyOf(in.readNBytes(2), 3);
        if (head[1] == 0) head[2] = (byte) Math.max(0, in.read());
        in.reset();
        if ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) || (head[0] != 0 && head[1] == 0 && head[2] != 0))
            return new InputStreamReader(in, StandardCharsets.UTF_16LE);
        if ((head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) || (head[0] == 0 && head[1] != 0))
            return new InputStreamReader(in, StandardCharsets.UTF_16BE);
        return new DataText(in);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) if (!refill()) return -1;
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    private boolean refill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        chars.clear();
        while (decoder.decode(bytes, chars, count < 0).isError())
            chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
        chars.flip();
        return count >= 0 || chars.hasRemaining();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
