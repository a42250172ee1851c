package stipple.core.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** What can be learnt and done by looking at which parts of a rope are on disk. */
public final class StoredRopes {
    private StoredRopes() {}

    /** So many characters of an earlier text, from one index on, are in a later text from another on. */
    public record Shared(long earlier, long later, long length) {}

    /** Puts a text on disk, and returns it as a block of a {@link TextStore}. */
    @FunctionalInterface
    public interface BlockWriter {
        Rope write(Rope text) throws IOException;
    }

    private record Placed(StoredLeaf leaf, long index) {}

    /** The stretches on disk that both texts have, in an order that both agree on. Nothing is read. */
    public static List<Shared> shared(Rope earlier, Rope later) {
        IdentityHashMap<StoredLeaf, List<Placed>> byBlock = new IdentityHashMap<>();
        forEachStored(
                earlier,
                0,
                old -> byBlock.computeIfAbsent(old.leaf.block, unused -> new ArrayList<>(1))
                        .add(old));
        List<Shared> runs = new ArrayList<>();
        forEachStored(later, 0, now -> {
            for (Placed old : byBlock.getOrDefault(now.leaf.block, List.of())) addOverlap(old, now, runs);
        });
        // Of text that was moved or copied only one place can count, so the longest stretches choose first.
        runs.sort(Comparator.comparingLong(Shared::length).reversed());
        TreeMap<Long, Shared> chosen = new TreeMap<>();
        for (Shared run : runs) {
            Map.Entry<Long, Shared> before = chosen.floorEntry(run.later);
            Map.Entry<Long, Shared> after = chosen.higherEntry(run.later);
            if ((before == null || precedes(before.getValue(), run))
                    && (after == null || precedes(run, after.getValue()))) chosen.put(run.later, run);
        }
        return List.copyOf(chosen.values());
    }

    /** The text between the indices, without the blocks that the disk no longer has. */
    public static Rope readablePart(Rope text, long from, long to) {
        if (to <= 0 || from >= text.chars) return Rope.empty();
        if (text instanceof RopeBranch branch && text.isStored()) {
            Rope readable = Rope.empty();
            long start = 0;
            for (Rope child : branch.children) {
                readable = readable.concat(readablePart(child, from - start, to - start));
                start += child.chars;
            }
            return readable;
        }
        try {
            if (text instanceof StoredLeaf leaf) leaf.read();
            return text.slice(Math.max(0, from), Math.min(text.chars, to));
        } catch (IOException gone) {
            return Rope.empty();
        }
    }

    /** The same text, with all but short stretches on disk. */
    public static Rope movedToDisk(Rope text, BlockWriter writer) throws IOException {
        Mover mover = new Mover(writer);
        mover.add(text);
        mover.flush();
        return mover.done;
    }

    private static void forEachStored(Rope text, long index, Consumer<Placed> action) {
        if (text instanceof StoredLeaf leaf) action.accept(new Placed(leaf, index));
        if (!(text instanceof RopeBranch branch && text.isStored())) return;
        long at = index;
        for (Rope child : branch.children) {
            forEachStored(child, at, action);
            at += child.chars;
        }
    }

    private static void addOverlap(Placed old, Placed now, List<Shared> runs) {
        long from = Math.max(old.leaf.start, now.leaf.start);
        long length = Math.min(old.leaf.start + old.leaf.chars, now.leaf.start + now.leaf.chars) - from;
        if (length <= 0) return;
        Shared run = new Shared(old.index + from - old.leaf.start, now.index + from - now.leaf.start, length);
        Shared last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (last != null && last.earlier + last.length == run.earlier && last.later + last.length == run.later)
            runs.set(runs.size() - 1, new Shared(last.earlier, last.later, last.length + length));
        else runs.add(run);
    }

    private static boolean precedes(Shared first, Shared second) {
        return first.earlier + first.length <= second.earlier && first.later + first.length <= second.later;
    }

    private static final class Mover {
        private final BlockWriter writer;
        private Rope done = Rope.empty();
        private Rope pending = Rope.empty();

        Mover(BlockWriter writer) {
            this.writer = writer;
        }

        void add(Rope part) throws IOException {
            if (part.storedBytes() == part.bytes) {
                flush();
                done = done.concat(part);
            } else if (part instanceof RopeBranch branch) {
                for (Rope child : branch.children) add(child);
            } else {
                if (pending.bytes + part.bytes > TextStore.BLOCK_BYTES) flush();
                pending = pending.concat(part);
            }
        }

        void flush() throws IOException {
            done = done.concat(pending.bytes < RopeLeaf.MIN_BYTES / 4 ? pending : writer.write(pending));
            pending = Rope.empty();
        }
    }
}
