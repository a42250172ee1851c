package stipple.core.text.coding;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import stipple.core.text.ByteWords;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;
import stipple.core.text.Utf8;

/**
 * Encodes text, a block at a time. A character that the coding system cannot hold becomes a space or a question mark, so ask
 * {@link #firstUnencodable} before writing a file.
 */
public final class TextEncoder {
    /** From here up, a character stands for its low byte. Those below the raw bytes keep undecodable ASCII bytes. */
    static final int FIRST_UNDECODED = 0x3FFF00;

    private static final int BYTE_ORDER_MARK = 0xFEFF;
    private static final int ROOM_FOR_A_CHARACTER = 32;
    private static final int SMALLEST_BLOCK = 256;

    private final Coding coding;
    private final Codec codec;
    private final boolean keepsAscii;
    private final ByteWords words = new ByteWords();
    private final ByteBuffer block;
    private final ObjIntConsumer<byte[]> sink;

    private TextEncoder(Coding coding, long size, ObjIntConsumer<byte[]> sink) {
        this.coding = coding;
        this.sink = sink;
        codec = Codec.of(coding);
        keepsAscii = codec.keepsAscii();
        block = ByteBuffer.allocate((int) Math.min(TextDecoder.BLOCK_BYTES, size + SMALLEST_BLOCK));
    }

    public static byte[] encode(Rope text, Coding coding) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        forEachBlock(text, coding, (bytes, length) -> out.write(bytes, 0, length));
        return out.toByteArray();
    }

    /** Leaves the stream open and unflushed. */
    public static void write(Rope text, Coding coding, OutputStream out) throws IOException {
        try {
            forEachBlock(text, coding, (bytes, length) -> {
                try {
                    out.write(bytes, 0, length);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Gives the sink each block of bytes and its length. */
    public static void forEachBlock(Rope text, Coding coding, ObjIntConsumer<byte[]> sink) {
        TextEncoder encoder = new TextEncoder(coding, text.byteLength(), sink);
        if (coding.signature()) encoder.put(BYTE_ORDER_MARK);
        text.forEachChunk(encoder::putChunk);
        encoder.makeRoom(ROOM_FOR_A_CHARACTER);
        encoder.codec.finishEncoding(encoder.block);
        encoder.flush();
    }

    /** The index of the first character that the coding system cannot hold, or -1. */
    public static long firstUnencodable(Rope text, Coding coding) {
        Codec codec = Codec.of(coding);
        if (codec instanceof Utf8Codec) return -1;
        ByteBuffer scratch = ByteBuffer.allocate(ROOM_FOR_A_CHARACTER);
        RopeReader reader = text.reader();
        boolean keepsAscii = codec.keepsAscii();
        for (long i = 0; i < text.length(); i++) {
            int c = reader.charAt(i);
            if (keepsAscii && reader.chunk().length == reader.chunkEnd() - reader.chunkStart())
                i = reader.chunkEnd() - 1;
            else if (c < FIRST_UNDECODED && !codec.encode(c, scratch.clear())) return i;
        }
        return -1;
    }

    static byte[] withLineEnds(byte[] chunk, LineEnd lineEnd) {
        if (lineEnd != LineEnd.DOS && lineEnd != LineEnd.MAC) return chunk;
        byte[] converted = new byte[2 * chunk.length];
        int size = 0;
        for (byte b : chunk) {
            if (b == '\n') converted[size++] = '\r';
            if (b != '\n' || lineEnd == LineEnd.DOS) converted[size++] = b;
        }
        return Arrays.copyOf(converted, size);
    }

    private void putChunk(byte[] original) {
        byte[] chunk = withLineEnds(original, coding.lineEnd());
        words.load(chunk, 0, chunk.length);
        for (int at = 0; at < chunk.length; ) {
            if (chunk[at] >= 0 && keepsAscii) {
                makeRoom(1);
                int end = Math.min(words.skipAscii(at), at + block.remaining());
                block.put(chunk, at, end - at);
                at = end;
            } else {
                put(Utf8.decode(chunk, at));
                at += Utf8.lengthFromLead(chunk[at]);
            }
        }
    }

    private void put(int c) {
        makeRoom(ROOM_FOR_A_CHARACTER);
        if (c >= FIRST_UNDECODED) block.put((byte) c);
        else if (!codec.encode(c, block)) codec.encode(coding.base().equals("us-ascii") ? '?' : ' ', block);
    }

    private void makeRoom(int bytes) {
        if (block.remaining() < bytes) flush();
    }

    private void flush() {
        sink.accept(block.array(), block.position());
        block.clear();
    }
}
