package stipple.core.text;

import java.util.Objects;

/** Reads a rope by index. It remembers its place, so nearby reads take constant time. For one thread. */
public final class RopeReader implements CharSource {
    private final Rope rope;
    private byte[] chunk = RopeLeaf.EMPTY.data;
    private long chunkStart;
    private int chunkLength;
    private int lastIndex;
    private int lastOffset;

    RopeReader(Rope rope) {
        this.rope = rope;
    }

    public Rope rope() {
        return rope;
    }

    @Override
    public long size() {
        return rope.chars;
    }

    @Override
    public int charAt(long index) {
        int offset = seek(index);
        byte lead = chunk[offset];
        return lead >= 0 ? lead : Utf8.decode(chunk, offset);
    }

    /** Makes the chunk that holds the index current, and returns the offset of that character's bytes in it. */
    public int seek(long index) {
        if (index < chunkStart || index >= chunkStart + chunkLength) findChunk(index);
        int wanted = (int) (index - chunkStart);
        return chunkLength == chunk.length ? wanted : walkTo(wanted);
    }

    /** The current chunk's {@link Utf8} bytes, which must not be changed. */
    public byte[] chunk() {
        return chunk;
    }

    /** The index of the current chunk's first character. */
    public long chunkStart() {
        return chunkStart;
    }

    public long chunkEnd() {
        return chunkStart + chunkLength;
    }

    private int walkTo(int wanted) {
        if (wanted - lastIndex > chunkLength - wanted) {
            lastIndex = chunkLength;
            lastOffset = chunk.length;
        }
        for (; lastIndex < wanted; lastIndex++) lastOffset += Utf8.lengthFromLead(chunk[lastOffset]);
        for (; lastIndex > wanted; lastIndex--) {
            do {
                lastOffset--;
            } while (Utf8.isContinuation(chunk[lastOffset]));
        }
        return lastOffset;
    }

    private void findChunk(long index) {
        Objects.checkIndex(index, rope.chars);
        Rope node = rope;
        long start = 0;
        while (!(node instanceof RopeLeaf)) {
            if (!(node instanceof RopeBranch branch)) {
                node = ((StoredLeaf) node).text();
                continue;
            }
            int i = 0;
            while (index >= start + branch.children[i].chars) start += branch.children[i++].chars;
            node = branch.children[i];
        }
        chunk = ((RopeLeaf) node).data;
        chunkStart = start;
        chunkLength = (int) node.chars;
        lastIndex = 0;
        lastOffset = 0;
    }
}
