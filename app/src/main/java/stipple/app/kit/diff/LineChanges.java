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
    private LineChanges() {}

    /** In order, with at least one common line between any two. */
    public static List<Change> between(List<String> before, List<String> after) {
        // The search takes time for each line that differs, so those that only one side has are kept from it.
        int[] old = shared(before, after);
        int[] fresh = shared(after, before);
        boolean[] oldDiffers = new boolean[old.length];
        boolean[] freshDiffers = new boolean[fresh.length];
        for (Change change :
                new MyersDiffWithLinearSpace<String>().computeDiff(pick(before, old), pick(after, fresh), null)) {
            Arrays.fill(oldDiffers, change.startOriginal, change.endOriginal, true);
            Arrays.fill(freshDiffers, change.startRevised, change.endRevised, true);
        }
        return gaps(common(old, oldDiffers, before.size()), common(fresh, freshDiffers, after.size()));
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
