package stipple.core.buffer.primitives;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import stipple.core.text.CharSource;

/** The fewest deletions and insertions that make one text another, by Myers's method. */
final class TextDifference {
    /** Past this many, all between the common beginning and the common end counts as changed. */
    private static final int MAX_EDITS = 2000;

    private final CharSource old;
    private final CharSource wanted;
    private final BooleanSupplier mayGoOn;
    private boolean cutShort;
    private long oldEnd;
    private long wantedEnd;

    record Hunk(long oldStart, long oldEnd, long newStart, long newEnd) {}

    TextDifference(CharSource old, CharSource wanted, BooleanSupplier mayGoOn) {
        this.old = old;
        this.wanted = wanted;
        this.mayGoOn = mayGoOn;
        oldEnd = old.size();
        wantedEnd = wanted.size();
    }

    /** The last in the text comes first. */
    List<Hunk> hunks() {
        long start = slide(0, 0);
        while (Math.min(oldEnd, wantedEnd) > start && old.charAt(oldEnd - 1) == wanted.charAt(wantedEnd - 1)) {
            oldEnd--;
            wantedEnd--;
        }
        if (start == oldEnd && start == wantedEnd) return List.of();
        // Row d holds, for each count of deletions among d edits, how far into the old text they can get.
        List<long[]> rows = new ArrayList<>();
        rows.add(new long[] {start});
        for (int edits = 1; edits <= MAX_EDITS; edits++) {
            cutShort = !mayGoOn.getAsBoolean();
            if (cutShort) break;
            long[] previous = rows.get(edits - 1);
            long[] row = new long[edits + 1];
            rows.add(row);
            for (int deletions = 0; deletions <= edits; deletions++) {
                long diagonal = 2L * deletions - edits;
                long from = endsInDeletion(previous, deletions) ? previous[deletions - 1] + 1 : previous[deletions];
                row[deletions] = slide(from, from - diagonal);
                if (row[deletions] == oldEnd && oldEnd - diagonal == wantedEnd) return trace(rows, deletions);
            }
        }
        return List.of(new Hunk(start, oldEnd, start, wantedEnd));
    }

    boolean wasCutShort() {
        return cutShort;
    }

    private static boolean endsInDeletion(long[] previous, int deletions) {
        return deletions == previous.length || (deletions > 0 && previous[deletions - 1] >= previous[deletions]);
    }

    private static List<Hunk> trace(List<long[]> rows, int allDeletions) {
        List<Hunk> hunks = new ArrayList<>();
        int deletions = allDeletions;
        for (int edits = rows.size() - 2; edits >= 0; edits--) {
            int deleted = endsInDeletion(rows.get(edits), deletions) ? 1 : 0;
            deletions -= deleted;
            long at = rows.get(edits)[deletions];
            long newAt = at - (2L * deletions - edits);
            Hunk hunk = new Hunk(at, at + deleted, newAt, newAt + 1 - deleted);
            if (!hunks.isEmpty() && hunks.get(hunks.size() - 1).oldStart() == hunk.oldEnd()) {
                Hunk later = hunks.remove(hunks.size() - 1);
                hunk = new Hunk(at, later.oldEnd(), newAt, later.newEnd());
            }
            hunks.add(hunk);
        }
        return hunks;
    }

    private long slide(long oldIndex, long wantedIndex) {
        long same = 0;
        while (oldIndex + same < oldEnd
                && wantedIndex + same < wantedEnd
                && old.charAt(oldIndex + same) == wanted.charAt(wantedIndex + same)) same++;
        return oldIndex + same;
    }
}
