package stipple.core.text;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A chunk of a rope that stays on disk: a block of a {@link TextStore}, or a part of one. Only its summary is kept. */
final class StoredLeaf extends Rope {
    /** An edit this near the start is likely to be one of many, so the text around it moves into memory. */
    private static final int NEAR_START = RopeLeaf.MAX_BYTES / 2;

    final TextStore store;
    final long offset;
    final int blockBytes;
    final long checksum;

    /** The leaf for the whole block, which may be this. */
    final StoredLeaf block;

    /** The index in the block of the first character. */
    final int start;

    /** The text, for as long as the store's cache has room for it. */
    volatile @Nullable Rope cached;

    StoredLeaf(TextStore store, long offset, int blockBytes, TextSummary summary) {
        super(summary.bytes(), summary.chars(), summary.newlines(), 0);
        this.store = store;
        this.offset = offset;
        this.blockBytes = blockBytes;
        checksum = summary.checksum();
        block = this;
        start = 0;
    }

    private StoredLeaf(StoredLeaf block, int start, Rope text) {
        super(text.bytes, text.chars, text.newlines, 0);
        store = block.store;
        offset = block.offset;
        blockBytes = block.blockBytes;
        checksum = TextChecksum.of(text);
        this.block = block;
        this.start = start;
    }

    /** The text in memory, or the store's failure if the disk no longer has it. */
    Rope text() {
        try {
            return read();
        } catch (IOException e) {
            throw store.failure(e);
        }
    }

    Rope read() throws IOException {
        Rope text = cached;
        if (text != null) return text;
        if (block == this) {
            text = store.read(offset, blockBytes);
            if (text.bytes != bytes || TextChecksum.of(text) != checksum) throw new TextStore.ChangedException();
        } else {
            text = block.read().slice(start, start + chars);
        }
        store.cache(this, text);
        return text;
    }

    boolean hasSameText(StoredLeaf other) {
        return bytes == other.bytes && chars == other.chars && checksum == other.checksum;
    }

    @Override
    public long storedBytes() {
        return bytes;
    }

    @Override
    public long newlinesBefore(long index) {
        if (index == 0 || newlines == 0) return 0;
        return index == chars ? newlines : text().newlinesBefore(index);
    }

    @Override
    public long indexAfterNewline(long n) {
        return n == 0 ? 0 : text().indexAfterNewline(n);
    }

    @Override
    public long bytesBefore(long index) {
        return chars == bytes ? index : text().bytesBefore(index);
    }

    @Override
    public long indexOfByte(long byteOffset) {
        return chars == bytes ? byteOffset : text().indexOfByte(byteOffset);
    }

    @Override
    public void forEachChunk(Consumer<byte[]> action) {
        text().forEachChunk(action);
    }

    /** A short piece, such as a killed line, is copied, and so does not depend on the file. */
    @Override
    Rope properSlice(long from, long to) {
        Rope text = text().slice(from, to);
        if (text.bytes <= RopeLeaf.MAX_BYTES) return text;
        StoredLeaf part = new StoredLeaf(block, start + (int) from, text);
        store.cache(part, text);
        return part;
    }

    @Override
    @Nullable
    Rope replaceWithinLeaf(long from, long to, RopeLeaf text, boolean isRoot) {
        if (to == 0 || to > NEAR_START || bytes < 3 * RopeLeaf.MAX_BYTES) return null;
        long split = indexOfByte(RopeLeaf.MAX_BYTES - RopeLeaf.MIN_BYTES);
        if (to > split) return null;
        Rope head = text().slice(0, split).replace(from, to, text);
        return head.height == 0 && head.chars > 0 ? RopeBranch.over(head, slice(split, chars)) : null;
    }

    @Override
    boolean isFull() {
        return true;
    }
}
