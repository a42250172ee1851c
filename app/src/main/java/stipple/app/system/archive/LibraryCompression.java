package stipple.app.system.archive;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;
import stipple.core.file.io.Envelope;
import stipple.core.os.Contents;

/** The compressions that need no program. */
enum LibraryCompression implements Envelope {
    XZ("\u00fd7zXZ\0"),
    BZIP2("BZh");

    private final String magic;

    LibraryCompression(String magic) {
        this.magic = magic;
    }

    @Override
    public boolean recognises(byte[] start) {
        return new String(start, StandardCharsets.ISO_8859_1).startsWith(magic);
    }

    @Override
    public InputStream unwrap(InputStream source) throws IOException {
        InputStream buffered = new BufferedInputStream(source);
        int mostKilobytes =
                (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 4 / 1024);
        return new FilterInputStream(
                this == XZ
                        ? new XZInputStream(buffered, mostKilobytes)
                        : new BZip2CompressorInputStream(buffered, true)) {
            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                try {
                    return in.read(into, from, length);
                } catch (EOFException wordless) {
                    throw new IOException("The compressed data end too soon", wordless);
                }
            }
        };
    }

    @Override
    public Contents wrap(Contents plain) {
        return out -> {
            if (this == XZ) {
                // The usual preset takes 94 MB to compress.
                boolean isRoomy = Runtime.getRuntime().maxMemory() > 512 << 20;
                XZOutputStream xz =
                        new XZOutputStream(out, new LZMA2Options(isRoomy ? LZMA2Options.PRESET_DEFAULT : 1));
                plain.writeTo(xz);
                xz.finish();
            } else {
                OutputStream buffered = new BufferedOutputStream(out);
                BZip2CompressorOutputStream bzip2 = new BZip2CompressorOutputStream(buffered);
                plain.writeTo(bzip2);
                bzip2.finish();
                buffered.flush();
            }
        };
    }

    @Override
    public double greatestRatio() {
        return Double.POSITIVE_INFINITY;
    }
}
