package stipple.core.file.stored;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.OpenFile;
import stipple.core.text.Rope;
import stipple.core.text.TextStore;
import stipple.core.text.coding.BlockDecoder;

/** A file whose text stays on disk. It is open for as long as any rope has a part of it. */
public final class StoredFile extends TextStore {
    private final OpenFile file;
    private final String name;

    private volatile BlockDecoder decoder;
    private volatile @Nullable LongConsumer onRead;

    StoredFile(OpenFile file, String name, BlockDecoder decoder) {
        this.file = file;
        this.name = name;

        this.decoder = decoder;
    }

    public String name() {
        return name;
    }

    /** The listener is told, on the reading thread, how many percent into the file each block is that is read. */
    public void onRead(LongConsumer listener) {
        onRead = listener;
    }

    void decodeWith(BlockDecoder revised) {
        decoder = revised;
    }

    @Override
    protected Rope read(long offset, int length) throws IOException {
        byte[] bytes = new byte[length];
        if (file.readAt(offset, bytes) < length) throw new ChangedException();
        LongConsumer listener = onRead;
        if (listener != null) listener.accept(offset * 100 / file.stamp().size());
        return decoder.decode(bytes);
    }

    @Override
    protected RuntimeException failure(IOException cause) {
        if (!(cause instanceof ChangedException)) return FileErrors.of("Read error", cause, name);
        return LispError.signal("file-error", "Text changed on disk", "use M-x revert-buffer", name);
    }
}
