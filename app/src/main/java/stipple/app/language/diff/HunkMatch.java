package stipple.app.language.diff;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.Hunk;
import stipple.app.kit.diff.Hunk.Line;
import stipple.app.kit.diff.TextLines;

/**
 * Where a hunk fits among a file's lines. If it is {@code applied}, its new lines were found, and {@code hunk} is the one
 * that would undo it. It is {@code fuzzy} if blanks differ.
 */
record HunkMatch(Hunk hunk, int index, boolean applied, boolean fuzzy) {
    static @Nullable HunkMatch find(Hunk hunk, List<String> lines) {
        for (boolean fuzzy : new boolean[] {false, true}) {
            List<String> keys = keys(lines, fuzzy);
            int old = nearest(keys(hunk.oldLines(), fuzzy), keys, hunk.oldIndex());
            int fresh = nearest(keys(hunk.newLines(), fuzzy), keys, hunk.newIndex());
            if (old < 0 && fresh < 0) continue;
            // No lines at all are found anywhere, which shows nothing.
            if (fresh >= 0 && old < 0 && hunk.newLines().isEmpty() && !fuzzy) continue;
            boolean applied = old < 0 || (fresh >= 0 && looksApplied(hunk, old, fresh));
            return applied
                    ? new HunkMatch(
                            hunk.reversed(),
                            fresh,
                            true,
                            fuzzy && !hunk.newLines().isEmpty())
                    : new HunkMatch(hunk, old, false, fuzzy);
        }
        return null;
    }

    /** Both sides are found: either one is part of the other, or the file repeats itself. */
    private static boolean looksApplied(Hunk hunk, int old, int fresh) {
        int oldSize = hunk.oldLines().size();
        int newSize = hunk.newLines().size();
        if (newSize == 0) return false;
        if (old <= fresh + newSize && fresh <= old + oldSize && oldSize != newSize) return newSize > oldSize;
        return Math.abs(fresh - hunk.newIndex()) < Math.abs(old - hunk.oldIndex());
    }

    private static List<String> keys(List<String> lines, boolean fuzzy) {
        return fuzzy ? lines.stream().map(TextLines::withoutBlanks).toList() : lines;
    }

    private static int nearest(List<String> wanted, List<String> lines, int expected) {
        int last = lines.size() - wanted.size();
        int from = Math.max(0, Math.min(expected, last));
        for (int distance = 0; distance <= last; distance++)
            for (int at : new int[] {from + distance, from - distance})
                if (at >= 0
                        && at <= last
                        && lines.subList(at, at + wanted.size()).equals(wanted)) return at;
        return -1;
    }

    int end() {
        return index + hunk.oldLines().size();
    }

    int offset() {
        return index - hunk.oldIndex();
    }

    /** What takes the place of the lines found. The context stays as the file has it, and no two lines are run together. */
    List<String> replacement(List<String> lines) {
        List<String> result = new ArrayList<>();
        int at = index;
        for (Line line : hunk.lines()) {
            if (line.sign() != '-') result.add(line.sign() == '+' ? line.text() : lines.get(at));
            if (line.sign() != '+') at++;
        }
        for (int i = 0; i < result.size(); i++)
            if (!result.get(i).endsWith("\n") && (i + 1 < result.size() || at < lines.size()))
                result.set(i, result.get(i) + "\n");
        if (!result.isEmpty() && index > 0 && !lines.get(index - 1).endsWith("\n")) result.set(0, "\n" + result.get(0));
        return result;
    }
}
