package stipple.app.system.archive;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import stipple.app.kit.pipe.ProgramPipe;
import stipple.app.kit.pipe.ProgramPipes;
import stipple.core.file.io.Envelope;
import stipple.core.os.Contents;

/** The format of zstd, through that program. */
final class Zstandard implements Envelope {
    private final ProgramPipes.Starter unpacker;
    private final ProgramPipes.Starter packer;

    Zstandard(ProgramPipes pipes) {
        unpacker = pipes.prepare("zstd", List.of("-q", "-d", "-c"));
        packer = pipes.prepare("zstd", List.of("-q", "-c"));
    }

    /** A file may also start with a frame that is to be skipped. */
    @Override
    public boolean recognises(byte[] start) {
        String magic = new String(start, StandardCharsets.ISO_8859_1);
        return magic.startsWith("(\u00b5/\u00fd") || magic.startsWith("*M\u0018", 1);
    }

    @Override
    public InputStream unwrap(InputStream source) throws IOException {
        ProgramPipe zstd = unpacker.start(source::transferTo);
        return new FilterInputStream(zstd) {
            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                int count = in.read(into, from, length);
                if (count < 0) check(zstd);
                return count;
            }

            @Override
            public void close() throws IOException {
                zstd.close();
                source.close();
            }
        };
    }

    @Override
    public Contents wrap(Contents plain) {
        return out -> {
            try (ProgramPipe zstd = packer.start(plain)) {
                zstd.transferTo(out);
                check(zstd);
            }
        };
    }

    private static void check(ProgramPipe zstd) throws IOException {
        if (!zstd.succeeded())
            throw new IOException("zstd failed: " + zstd.errors().strip());
    }

    @Override
    public double greatestRatio() {
        return Double.POSITIVE_INFINITY;
    }
}
