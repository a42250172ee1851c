package stipple.core.edit.undo;

import org.jspecify.annotations.Nullable;

/**
 * Where each position of an older text is today. It is a sequence of today's positions, indexed by the old ones, and
 * kept as a treap of runs, so that a change costs a logarithm of the number of changes.
 */
final class PositionMap {
    private static final long ALL_POSITIONS = Long.MAX_VALUE / 4;

    private int seed = 1;
    private @Nullable Run root = new Run(0, 1, ALL_POSITIONS, nextPriority());

    /** The values first, first + step, and so on. */
    private static final class Run {
        final long first;
        final int step;
        final int priority;
        long length;
        long total;

        @Nullable
        Run left;

        @Nullable
        Run right;

        Run(long first, int step, long length, int priority) {
            this.first = first;
            this.step = step;
            this.length = length;
            this.priority = priority;
            total = length;
        }

        Run with(@Nullable Run newLeft, @Nullable Run newRight) {
            left = newLeft;
            right = newRight;
            total = total(left) + length + total(right);
            return this;
        }
    }

    private record Halves(@Nullable Run before, @Nullable Run after) {}

    long get(long position) {
        long index = position;
        for (Run run = root; run != null; ) {
            long offset = index - total(run.left);
            if (offset < 0) {
                run = run.left;
            } else if (offset < run.length) {
                return run.first + offset * run.step;
            } else {
                index = offset - run.length;
                run = run.right;
            }
        }
        return position;
    }

    /** The older text has so many more characters at the position, all of which are gone today. */
    void add(long position, long count) {
        Run added = new Run(get(position), 0, count, nextPriority());
        Halves halves = split(root, position);
        root = join(join(halves.before, added), halves.after);
    }

    /** The older text lacks so many positions, from this one on. */
    void remove(long position, long count) {
        Halves halves = split(root, position);
        root = join(halves.before, split(halves.after, count).after);
    }

    private Halves split(@Nullable Run run, long index) {
        if (run == null) return new Halves(null, null);
        long offset = index - total(run.left);
        if (offset <= 0) {
            Halves halves = split(run.left, index);
            return new Halves(halves.before, join(halves.after, run.with(null, run.right)));
        }
        if (offset >= run.length) {
            Halves halves = split(run.right, offset - run.length);
            return new Halves(run.with(run.left, halves.before), halves.after);
        }
        Run rest = new Run(run.first + offset * run.step, run.step, run.length - offset, nextPriority());
        Run after = join(rest, run.right);
        run.length = offset;
        return new Halves(run.with(run.left, null), after);
    }

    private static @Nullable Run join(@Nullable Run before, @Nullable Run after) {
        if (before == null || after == null) return before == null ? after : before;
        return before.priority > after.priority
                ? before.with(before.left, join(before.right, after))
                : after.with(join(before, after.left), after.right);
    }

    private static long total(@Nullable Run run) {
        return run == null ? 0 : run.total;
    }

    private int nextPriority() {
        seed = seed * 1664525 + 1013904223;
        return seed;
    }
}
