package stipple.core.file.stored;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.UUID;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystem;
import stipple.core.os.NewFile;
import stipple.core.os.OpenFile;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.StoredRopes;
import stipple.core.text.TextStore;
import stipple.core.text.TextSummary;

/** A private file with no name, for edited text that would fill the memory. It goes when no rope needs it any more. */
final class ScratchFile extends TextStore implements StoredRopes.BlockWriter {
    private final String folder;
    private final NewFile output;
    private final OpenFile input;
    private long size;

    ScratchFile(FileSystem disk, String folder) throws IOException {
        this.folder = folder;
        disk.makePrivateDirectories(folder);
        String name = folder + "/stipple-text-" + UUID.randomUUID();
        output = disk.create(name, true);
        try {
            input = disk.open(name);
        } finally {
            disk.delete(name);
        }
    }

    /** After a failure, the file is not to be written again. */
    @Override
    public Rope write(Rope text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream((int) text.byteLength());
        text.forEachChunk(bytes::writeBytes);
        bytes.writeTo(output.out());
        size += bytes.size();
        return block(size - bytes.size(), bytes.size(), TextSummary.of(text));
    }

    @Override
    protected Rope read(long offset, int length) throws IOException {
        byte[] bytes = new byte[length];
        return new RopeBuilder()
                .appendEncoded(bytes, 0, input.readAt(offset, bytes))
                .build();
    }

    @Override
    protected RuntimeException failure(IOException cause) {
        return FileErrors.of("Reading a scratch file", cause, folder);
    }
}
