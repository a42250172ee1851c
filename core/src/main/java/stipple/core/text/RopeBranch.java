package stipple.core.text;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An inner node of a rope. All its children have the same height. */
final class RopeBranch extends Rope {
    static final int MAX_CHILDREN = 16;
    private static final int MIN_CHILDREN = MAX_CHILDREN / 2;

    final Rope[] children;

    private final long storedBytes;

    private RopeBranch(Rope[] children, long bytes, long chars, long newlines, long storedBytes) {
        super(bytes, chars, newlines, children[0].height + 1);
        this.storedBytes = storedBytes;
        this.children = children;
    }

    static Rope over(Rope... children) {
        if (children.length == 1) return children[0];
        long bytes = 0;
        long chars = 0;
        long newlines = 0;
        long storedBytes = 0;
        for (Rope child : children) {
            storedBytes += child.storedBytes();
            bytes += child.bytes;
            chars += child.chars;
            newlines += child.newlines;
        }
        return new RopeBranch(children, bytes, chars, newlines, storedBytes);
    }

    @Override
    public long storedBytes() {
        return storedBytes;
    }

    static Rope join(Rope left, Rope right) {
        if (left.height < right.height) {
            Rope[] others = ((RopeBranch) right).children;
            return regroup(
                    atHeight(join(left, others[0]), right.height - 1), Arrays.copyOfRange(others, 1, others.length));
        }
        if (left.height > right.height) {
            Rope[] others = ((RopeBranch) left).children;
            return regroup(
                    Arrays.copyOf(others, others.length - 1),
                    atHeight(join(others[others.length - 1], right), left.height - 1));
        }
        if (left.isFull() && right.isFull()) return over(left, right);
        // Merging would have to read the block, so a leaf beside one stays small.
        if (left instanceof StoredLeaf || right instanceof StoredLeaf) return over(left, right);
        if (left instanceof RopeLeaf leaf) return RopeLeaf.merge(leaf, (RopeLeaf) right);
        return regroup(((RopeBranch) left).children, ((RopeBranch) right).children);
    }

    private static Rope[] atHeight(Rope rope, int height) {
        return rope.height == height ? new Rope[] {rope} : ((RopeBranch) rope).children;
    }

    private static Rope regroup(Rope[] left, Rope[] right) {
        Rope[] all = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, all, left.length, right.length);
        if (all.length <= MAX_CHILDREN) return over(all);
        int middle = all.length / 2;
        return over(over(Arrays.copyOf(all, middle)), over(Arrays.copyOfRange(all, middle, all.length)));
    }

    @Override
    public long newlinesBefore(long index) {
        long rest = index;
        long count = 0;
        for (Rope child : children) {
            if (rest < child.chars) return count + child.newlinesBefore(rest);
            rest -= child.chars;
            count += child.newlines;
        }
        return count;
    }

    @Override
    public long indexAfterNewline(long n) {
        long rest = n;
        long index = 0;
        for (Rope child : children) {
            if (rest <= child.newlines) return index + child.indexAfterNewline(rest);
            rest -= child.newlines;
            index += child.chars;
        }
        throw new IndexOutOfBoundsException(n);
    }

    @Override
    public long bytesBefore(long index) {
        long rest = index;
        long offset = 0;
        for (Rope child : children) {
            if (rest < child.chars) return offset + child.bytesBefore(rest);
            rest -= child.chars;
            offset += child.bytes;
        }
        return offset;
    }

    @Override
    public long indexOfByte(long offset) {
        long rest = offset;
        long index = 0;
        for (Rope child : children) {
            if (rest < child.bytes) return index + child.indexOfByte(rest);
            rest -= child.bytes;
            index += child.chars;
        }
        return index;
    }

    @Override
    public void forEachChunk(Consumer<byte[]> action) {
        for (Rope child : children) child.forEachChunk(action);
    }

    @Override
    Rope properSlice(long from, long to) {
        Rope result = empty();
        long start = 0;
        for (Rope child : children) {
            long end = start + child.chars;
            if (end > from && start < to)
                result = result.concat(child.slice(Math.max(from, start) - start, Math.min(to, end) - start));
            start = end;
        }
        return result;
    }

    @Override
    @Nullable
    Rope replaceWithinLeaf(long from, long to, RopeLeaf text, boolean isRoot) {
        long start = 0;
        int i = 0;
        while (to > start + children[i].chars) start += children[i++].chars;
        Rope edited = from < start ? null : children[i].replaceWithinLeaf(from - start, to - start, text, false);
        if (edited == null) return null;
        if (edited.height == height) return withSplitChild(i, (RopeBranch) edited);
        Rope[] copy = children.clone();
        copy[i] = edited;
        Rope old = children[i];
        return new RopeBranch(
                copy,
                bytes - old.bytes + edited.bytes,
                chars - old.chars + edited.chars,
                newlines - old.newlines + edited.newlines,
                storedBytes == 0 ? 0 : storedBytes - old.storedBytes() + edited.storedBytes());
    }

    private Rope withSplitChild(int index, RopeBranch halves) {
        Rope[] before = Arrays.copyOf(children, index + halves.children.length);
        System.arraycopy(halves.children, 0, before, index, halves.children.length);
        return regroup(before, Arrays.copyOfRange(children, index + 1, children.length));
    }

    @Override
    boolean isFull() {
        return children.length >= MIN_CHILDREN;
    }
}
