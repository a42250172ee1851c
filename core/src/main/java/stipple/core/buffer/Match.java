package stipple.core.buffer;

import java.util.function.LongUnaryOperator;

/** Where a regexp and its groups matched: positions in a buffer, or indices in a string. It never changes. */
public final class Match {
    private final long[] bounds;

    /** It owns the array of each group's start and end, which are -1 for a group that took no part. */
    public Match(long... bounds) {
        this.bounds = bounds;
    }

    /** How many groups there is room for, counting the whole match as group 0. */
    public int groups() {
        return bounds.length / 2;
    }

    public long start() {
        return start(0);
    }

    public long end() {
        return end(0);
    }

    public boolean isEmpty() {
        return start() == end();
    }

    public boolean has(int group) {
        return start(group) >= 0;
    }

    /** -1 if the group took no part. */
    public long start(int group) {
        return group >= 0 && group < groups() ? bounds[2 * group] : -1;
    }

    public long end(int group) {
        return group >= 0 && group < groups() ? bounds[2 * group + 1] : -1;
    }

    /** The match with each of its bounds mapped. */
    public Match map(LongUnaryOperator change) {
        long[] changed = bounds.clone();
        for (int i = 0; i < changed.length; i++) if (changed[i] >= 0) changed[i] = change.applyAsLong(changed[i]);
        return new Match(changed);
    }
}
