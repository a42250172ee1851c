package stipple.core.file.coding;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** Uncompresses text in a buffer. */
final class Decompression {
    private static final int GZIP_FIRST_BYTE = 0x1F;

    private final Lisp lisp;
    private final Buffers buffers;

    Decompression(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Return t, since `zlib-decompress-region' needs no library beyond Java's own. */
    @Defun
    static boolean zlibAvailableP() {
        return true;
    }

    /**
     * Replace the gzip or zlib data from START to END of a unibyte buffer by what it holds, and return t. If the data
     * is damaged, return nil and change nothing; with PARTIAL, keep what could be read and return the number of bytes
     * that were not read.
     */
    @Defun
    Object zlibDecompressRegion(long start, long end, @Opt boolean partial) {
        Buffer buffer = buffers.current();
        long from = Math.min(start, end);
        long to = Math.max(start, end);
        buffer.checkRange(from, to);
        if (buffer.isMultibyte()) throw LispError.error("This function can be called only in unibyte buffers");
        ByteArrayInputStream packed =
                new ByteArrayInputStream(TextEncoder.encode(buffer.slice(from, to), Coding.BINARY));
        TextDecoder bytes = new TextDecoder(Coding.BINARY);
        Object result = T;
        try (InputStream in = buffer.charAfter(from) == GZIP_FIRST_BYTE
                ? new GZIPInputStream(packed)
                : new InflaterInputStream(packed)) {
            byte[] block = new byte[TextDecoder.BLOCK_BYTES];
            long room = Runtime.getRuntime().maxMemory() / 8;
            for (int count; (count = in.read(block)) >= 0; ) {
                lisp.pollQuit();
                room -= count;
                if (room < 0) throw LispError.error("The uncompressed data is too large for the memory available");
                bytes.feed(block, 0, count);
            }
        } catch (IOException damaged) {
            if (!partial) return NIL;
            result = (long) packed.available();
        }
        buffer.replace(from, to, bytes.finish().text());
        return result;
    }
}
