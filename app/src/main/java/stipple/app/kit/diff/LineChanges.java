package stipple.app.kit.diff;

import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.DeltaType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the runs of lines that differ between two texts. */
public final class LineChanges {
    /** About a second's worth. A long text whose lines were sorted would need the square of their number. */
    private static final long MOST_COMPARISONS = 50_000_000;

    private long comparisons;

    @SuppressWarnings("serial")
    private static final class TooCostly extends RuntimeException {}

    private LineChanges() {}

    /** In order, with at least one common line between any two. */
    public static List<Change> between(List<String> before, List<String> after) {
        // The search takes time for each line that differs, so those that only one side has are kept from it.
        int[] old = shared(before, after);
        int[] fresh = shared(after, before);
        boolean[] oldDiffers = new boolean[old.length];
        boolean[] freshDiffers = new boolean[fresh.length];
        for (Change change : new LineChanges().search(pick(before, old), pick(after, fresh))) {
            Arrays.fill(oldDiffers, change.startOriginal, change.endOriginal, true);
            Arrays.fill(freshDiffers, change.startRevised, change.endRevised, true);
        }
        return gaps(common(old, oldDiffers, before.size()), common(fresh, freshDiffers, after.size()));
    }

    /** If the fewest changes take too long to find, all between the common start and end is one. */
    private List<Change> search(List<String> old, List<String> fresh) {
        try {
            return new MyersDiffWithLinearSpace<String>(this::areEqual).computeDiff(old, fresh, null);
        } catch (TooCostly abandoned) {
            int shorter = Math.min(old.size(), fresh.size());
            int start = 0;
            while (start < shorter && old.get(start).equals(fresh.get(start))) start++;
            int end = 0;
            while (start + end < shorter && old.get(old.size() - 1 - end).equals(fresh.get(fresh.size() - 1 - end)))
                end++;
            return List.of(new Change(DeltaType.CHANGE, start, old.size() - end, start, fresh.size() - end));
        }
    }

    private boolean areEqual(String one, String other) {
        if (++comparisons > MOST_COMPARISONS) throw new TooCostly();
        return one.equals(other);
    }

    private static int[] shared(List<String> lines, List<String> other) {
        Set<String> known = new HashSet<>(other);
        return IntStream.range(0, lines.size())
                .filter(i -> known.contains(lines.get(i)))
                .toArray();
    }

    private static List<String> pick(List<String> lines, int[] indexes) {
        return Arrays.stream(indexes).mapToObj(lines::get).toList();
    }

    /** The numbers of the lines that stay, and last that of the text's end. */
    private static int[] common(int[] indexes, boolean[] differs, int end) {
        return IntStream.rangeClosed(0, indexes.length)
                .filter(i -> i == indexes.length || !differs[i])
                .map(i -> i == indexes.length ? end : indexes[i])
                .toArray();
    }

    private static List<Change> gaps(int[] old, int[] fresh) {
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < old.length; i++) {
            int oldStart = i == 0 ? 0 : old[i - 1] + 1;
            int freshStart = i == 0 ? 0 : fresh[i - 1] + 1;
            if (oldStart < old[i] || freshStart < fresh[i])
                changes.add(new Change(DeltaType.CHANGE, oldStart, old[i], freshStart, fresh[i]));
        }
        return changes;
    }
}
