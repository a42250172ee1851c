package stipple.tty.output;

import org.jspecify.annotations.Nullable;

/** Finds the move of rows that saves the most bytes between what is shown and what is wanted. */
final class ScrollPlanner {
    private static final int SHIFT_COST = 14;
    private static final int DISTANCES_TRIED = 4;

    private final ScreenRow[] shown;
    private final ScreenRow[] wanted;
    private final int rows;

    /** What each row costs if it is painted where it is. */
    private final int[] costs;

    /** The bytes saved by blanking the rows before each index. */
    private final int[] blankingGains;

    private @Nullable RowShift best;
    private int bestGain = SHIFT_COST;

    private ScrollPlanner(ScreenRow[] shown, ScreenRow[] wanted, int[] costs, ScreenRow blank) {
        this.shown = shown;
        this.wanted = wanted;
        this.costs = costs;
        rows = wanted.length;
        blankingGains = new int[rows + 1];
        for (int row = 0; row < rows; row++)
            blankingGains[row + 1] = blankingGains[row] + costs[row] - blank.estimateCost(wanted[row]);
    }

    /** The best move, or null if none pays for itself. */
    static @Nullable RowShift plan(ScreenRow[] shown, ScreenRow[] wanted, ScreenRow blank, boolean mayErase) {
        int[] costs = new int[wanted.length];
        int total = 0;
        int changedRows = 0;
        for (int row = 0; row < wanted.length; row++) {
            costs[row] = shown[row].estimateCost(wanted[row]);
            total += costs[row];
            if (costs[row] > 0) changedRows++;
        }
        if (changedRows < 2 || total <= SHIFT_COST) return null;
        ScrollPlanner planner = new ScrollPlanner(shown, wanted, costs, blank);
        planner.tryLikelyDistances();
        if (mayErase) planner.tryErasing();
        return planner.best;
    }

    /** Each changed row votes, by its cost, for the distances at which the screen already has it. */
    private void tryLikelyDistances() {
        int[] votes = new int[2 * rows];
        for (int row = 0; row < rows; row++) {
            if (costs[row] == 0 || wanted[row].end() == 0) continue;
            for (int from = 0; from < rows; from++) {
                if (from != row && shown[from].hash() == wanted[row].hash()) votes[rows + from - row] += costs[row];
            }
        }
        for (int tried = 0; tried < DISTANCES_TRIED; tried++) {
            int winner = 0;
            for (int i = 1; i < votes.length; i++) {
                if (votes[i] > votes[winner]) winner = i;
            }
            if (votes[winner] == 0) return;
            votes[winner] = 0;
            tryDistance(winner - rows);
        }
    }

    /** Finds the best run of rows to fetch from this far below, counting the rows that the move blanks. */
    private void tryDistance(int distance) {
        int up = Math.max(0, distance);
        int down = Math.max(0, -distance);
        int runStart = down;
        int runGain = Integer.MIN_VALUE;
        for (int row = down; row < rows - up; row++) {
            int freshGain = blankingGain(row - down, row);
            if (freshGain > runGain) {
                runStart = row;
                runGain = freshGain;
            }
            runGain += costs[row] - shown[row + distance].estimateCost(wanted[row]);
            consider(runStart - down, row + up, distance, runGain + blankingGain(row + 1, row + 1 + up));
        }
    }

    private void tryErasing() {
        int top = 0;
        for (int row = 1; row < rows; row++) {
            if (blankingGains[row - 1] <= blankingGains[top]) top = row - 1;
            consider(top, row, row + 1 - top, blankingGain(top, row + 1));
        }
    }

    private int blankingGain(int from, int to) {
        return blankingGains[to] - blankingGains[from];
    }

    private void consider(int top, int bottom, int distance, int gain) {
        if (gain <= bestGain) return;
        best = new RowShift(top, bottom, distance);
        bestGain = gain;
    }
}
