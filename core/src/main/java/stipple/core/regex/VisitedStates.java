package stipple.core.regex;

import java.util.Arrays;

/** The pairs of state and position that a match has tried: a hash table of words that each cover 64 positions. */
final class VisitedStates {
    /** Past this many words it starts afresh, which costs time but never gives a wrong answer. */
    private static final int MAX_WORDS = 1 << 23;

    private static final int FIRST_SIZE = 64;

    private final int states;
    /** A key and then its bits. No bits means a free slot. */
    private long[] table = new long[2 * FIRST_SIZE];

    private int used;
    private long furthest;

    VisitedStates(int states) {
        this.states = states;
    }

    long furthest() {
        return furthest;
    }

    /** Notes the pair, and says whether it is new. */
    boolean visit(int state, long position) {
        long key = (position >> 6) * states + state;
        int slot = slotOf(key);
        long bits = table[slot + 1];
        long bit = 1L << (position & 63);
        if ((bits & bit) != 0) return false;
        table[slot] = key;
        table[slot + 1] = bits | bit;
        furthest = Math.max(furthest, position);
        if (bits == 0 && ++used * 4 > table.length) grow();
        return true;
    }

    private int slotOf(long key) {
        int mask = table.length - 2;
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 32) & mask;
        while (table[slot + 1] != 0 && table[slot] != key) slot = (slot + 2) & mask;
        return slot;
    }

    private void grow() {
        long[] old = table;
        if (old.length >= 2 * MAX_WORDS) {
            Arrays.fill(table, 0);
            used = 0;
            return;
        }
        table = new long[old.length * 2];
        for (int i = 0; i < old.length; i += 2) if (old[i + 1] != 0) System.arraycopy(old, i, table, slotOf(old[i]), 2);
    }
}
