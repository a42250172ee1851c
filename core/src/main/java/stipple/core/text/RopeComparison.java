package stipple.core.text;

import java.io.IOException;

/** Measures how much two ropes have in common at one end. Blocks on disk are compared by their checksums if they line up. */
public final class RopeComparison {
    /** Past this many characters of blocks that do not line up, the texts count as different. */
    private static final long MOST_READ = 16 << 20;

    private final Side one;
    private final Side other;
    private final Runnable poll;

    private RopeComparison(Rope one, Rope other, boolean fromEnd, Runnable poll) {
        this.one = new Side(one, fromEnd);
        this.other = new Side(other, fromEnd);
        this.poll = poll;
    }

    /** How many characters are the same at the start. With text on disk it may be too few, but never too many. */
    public static long sameAtStart(Rope one, Rope other, Runnable poll) {
        return new RopeComparison(one, other, false, poll).count(Math.min(one.chars, other.chars));
    }

    /** Likewise at the end, up to a limit that neither text is shorter than. */
    public static long sameAtEnd(Rope one, Rope other, long most, Runnable poll) {
        return new RopeComparison(one, other, true, poll).count(most);
    }

    public static boolean areSame(Rope one, Rope other, Runnable poll) {
        if (one.chars != other.chars || one.bytes != other.bytes) return false;
        if (one.isStored() || other.isStored()) return TextChecksum.of(one) == TextChecksum.of(other);
        return sameAtStart(one, other, poll) == one.chars;
    }

    private long count(long most) {
        long count = 0;
        for (long read = 0; count < most && read < MOST_READ; poll.run()) {
            one.moveTo(count);
            other.moveTo(count);
            long length = Math.min(most - count, Math.min(one.left(), other.left()));
            if (one.passed == 0
                    && other.passed == 0
                    && one.leaf instanceof StoredLeaf mine
                    && other.leaf instanceof StoredLeaf theirs
                    && mine.hasSameText(theirs)
                    && length == mine.chars) {
                count += length;
                continue;
            }
            long same = sameCharacters(length);
            count += same;
            if (same < length) break;
            if (one.leaf.isStored() || other.leaf.isStored()) read += length;
        }
        return count;
    }

    private long sameCharacters(long most) {
        try {
            RopeReader mine = one.reader();
            RopeReader theirs = other.reader();
            long count = 0;
            while (count < most && mine.charAt(one.index(count)) == theirs.charAt(other.index(count))) count++;
            return count;
        } catch (IOException gone) {
            return 0;
        }
    }

    /** A place in a rope, so many characters from the end that the comparison starts at. */
    private static final class Side {
        private final Rope rope;
        private final boolean fromEnd;
        private Rope leaf = Rope.empty();
        private long passed;

        Side(Rope rope, boolean fromEnd) {
            this.rope = rope;
            this.fromEnd = fromEnd;
        }

        void moveTo(long distance) {
            long index = fromEnd ? rope.chars - 1 - distance : distance;
            leaf = rope;
            while (leaf instanceof RopeBranch branch) {
                int i = 0;
                while (index >= branch.children[i].chars) index -= branch.children[i++].chars;
                leaf = branch.children[i];
            }
            passed = fromEnd ? leaf.chars - 1 - index : index;
        }

        long left() {
            return leaf.chars - passed;
        }

        long index(long further) {
            return fromEnd ? left() - 1 - further : passed + further;
        }

        RopeReader reader() throws IOException {
            return (leaf instanceof StoredLeaf stored ? stored.read() : leaf).reader();
        }
    }
}
