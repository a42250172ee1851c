package stipple.core.text;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Immutable text: a B-tree of {@link Utf8} chunks that counts bytes, characters and newlines. Indices count characters
 * from 0. Edits share all but one path with the old rope, so a snapshot is free and safe on any thread.
 */
public abstract sealed class Rope permits RopeLeaf, StoredLeaf, RopeBranch {
    final long bytes;
    final long chars;
    final long newlines;
    final int height;

    Rope(long bytes, long chars, long newlines, int height) {
        this.bytes = bytes;
        this.chars = chars;
        this.newlines = newlines;
        this.height = height;
    }

    public static Rope empty() {
        return RopeLeaf.EMPTY;
    }

    public static Rope of(String text) {
        return new RopeBuilder().append(text).build();
    }

    /** The blocks of a {@link TextStore}, one after the other. */
    public static Rope ofBlocks(Rope[] blocks) {
        Rope text = empty();
        for (int at = 0; at < blocks.length; at += RopeBranch.MAX_CHILDREN)
            text = text.concat(RopeBranch.over(
                    Arrays.copyOfRange(blocks, at, Math.min(blocks.length, at + RopeBranch.MAX_CHILDREN))));
        return text;
    }

    /** How many of the bytes are on disk. Reading those throws whatever their {@link TextStore} does if they have gone. */
    public long storedBytes() {
        return 0;
    }

    public final boolean isStored() {
        return storedBytes() > 0;
    }

    public final long length() {
        return chars;
    }

    public final long byteLength() {
        return bytes;
    }

    public final long newlineCount() {
        return newlines;
    }

    public final RopeReader reader() {
        return new RopeReader(this);
    }

    public final Rope slice(long from, long to) {
        Objects.checkFromToIndex(from, to, chars);
        if (from == to) return empty();
        return from == 0 && to == chars ? this : properSlice(from, to);
    }

    public final Rope concat(Rope right) {
        if (chars == 0) return right;
        return right.chars == 0 ? this : RopeBranch.join(this, right);
    }

    public final Rope replace(long from, long to, Rope text) {
        Objects.checkFromToIndex(from, to, chars);
        Rope edited = text instanceof RopeLeaf leaf ? replaceWithinLeaf(from, to, leaf, true) : null;
        return edited != null ? edited : slice(0, from).concat(text).concat(slice(to, chars));
    }

    /** How many newlines lie before the index. */
    public abstract long newlinesBefore(long index);

    /** The index after the nth newline, which must exist; 0 for the 0th. */
    public abstract long indexAfterNewline(long n);

    /** How many bytes encode the text before the index. */
    public abstract long bytesBefore(long index);

    /** The index of the character that holds this byte. */
    public abstract long indexOfByte(long offset);

    /** The start of the line that holds the index. */
    public final long lineStart(long index) {
        return indexAfterNewline(newlinesBefore(index));
    }

    /** The index of the next newline, or the length. */
    public final long lineEnd(long index) {
        long before = newlinesBefore(index);
        return before == newlines ? chars : indexAfterNewline(before + 1) - 1;
    }

    /** The characters as bytes, if they are all ASCII and lie in one chunk in memory. */
    public final byte @Nullable [] asciiCopy() {
        return bytes == chars && this instanceof RopeLeaf leaf ? leaf.data.clone() : null;
    }

    /** Whether any character stands for a byte that did not decode. */
    public final boolean hasRawBytes() {
        if (bytes == chars) return false;
        boolean[] found = {false};
        forEachChunk(chunk -> {
            for (int i = 0; i < chunk.length && !found[0]; i++) found[0] = (chunk[i] & 0xFE) == 0xC0;
        });
        return found[0];
    }

    /** Gives each chunk in order. A chunk holds whole characters and must not be changed. */
    public abstract void forEachChunk(Consumer<byte[]> action);

    @Override
    public final String toString() {
        StringBuilder text = new StringBuilder();
        RopeReader reader = reader();
        for (long i = 0; i < chars; i++) text.appendCodePoint(Chars.toJava(reader.charAt(i)));
        return text.toString();
    }

    abstract Rope properSlice(long from, long to);

    /** The edited rope, one higher if it had to split, if the edit leaves one or two leaves of a fit size; else null. */
    abstract @Nullable Rope replaceWithinLeaf(long from, long to, RopeLeaf text, boolean isRoot);

    /** Whether this is big enough to be a child. */
    abstract boolean isFull();
}
