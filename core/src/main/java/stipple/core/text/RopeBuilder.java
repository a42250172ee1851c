package stipple.core.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a rope from left to right. */
public final class RopeBuilder {
    private final List<Rope> leaves = new ArrayList<>();
    private Rope built = Rope.empty();
    private byte[] pending = new byte[32];
    private @Nullable ByteWords words;
    private int size;

    public RopeBuilder append(int c) {
        if (size + Utf8.MAX_LENGTH > pending.length) {
            if (pending.length < RopeLeaf.MAX_BYTES) pending = Arrays.copyOf(pending, pending.length * 2);
            else flush();
        }
        size = Utf8.encode(c, pending, size);
        return this;
    }

    public RopeBuilder append(String text) {
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            append(Chars.fromJava(codePoint));
            i += Character.charCount(codePoint);
        }
        return this;
    }

    /** Appends whole characters that are already valid {@link Utf8}. */
    public RopeBuilder appendEncoded(byte[] bytes, int from, int to) {
        for (int at = from; at < to; ) {
            int end = Math.min(to, at + RopeLeaf.MAX_BYTES - size);
            while (end < to && end > at && Utf8.isContinuation(bytes[end])) end--;
            if (size == 0 && end < to) {
                add(Arrays.copyOfRange(bytes, at, end));
            } else {
                if (size + end - at > pending.length) pending = Arrays.copyOf(pending, RopeLeaf.MAX_BYTES);
                System.arraycopy(bytes, at, pending, size, end - at);
                size += end - at;
                if (end < to) flush();
            }
            at = end;
        }
        return this;
    }

    public RopeBuilder append(Rope rope) {
        if (rope instanceof RopeLeaf leaf) return appendEncoded(leaf.data, 0, leaf.data.length);
        built = build().concat(rope);
        return this;
    }

    /** All that has been appended so far. More may be appended afterwards. */
    public Rope build() {
        flush();
        for (Rope leaf : leaves) built = built.concat(leaf);
        leaves.clear();
        return built;
    }

    private void flush() {
        if (size > 0) add(Arrays.copyOf(pending, size));
        size = 0;
    }

    private void add(byte[] chunk) {
        if (chunk.length < RopeLeaf.MIN_BYTES) {
            leaves.add(RopeLeaf.wrap(chunk));
        } else {
            if (words == null) words = new ByteWords();
            words.load(chunk, 0, chunk.length);
            leaves.add(RopeLeaf.wrap(chunk, words.count()));
        }
        if (leaves.size() == RopeBranch.MAX_CHILDREN) {
            built = built.concat(RopeBranch.over(leaves.toArray(new Rope[0])));
            leaves.clear();
        }
    }
}
