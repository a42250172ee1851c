package stipple.app.braille.canvas;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Finds the area around a dot. It spreads only sideways and up and down, so a diagonal line holds it. */
public final class FloodFill {
    /** Says which dots the area may take in. */
    @FunctionalInterface
    public interface Terrain {
        boolean isOpen(int x, int y);
    }

    private final DotSet area = new DotSet();
    private final DotBox bounds;
    private final Terrain terrain;

    private FloodFill(DotBox bounds, Terrain terrain) {
        this.bounds = bounds;
        this.terrain = terrain;
    }

    /** The open dots within the bounds that can be reached from the seed. */
    public static DotSet from(Dot seed, DotBox bounds, Terrain terrain) {
        return new FloodFill(bounds, terrain).spread(seed);
    }

    private DotSet spread(Dot seed) {
        Deque<Dot> seeds = new ArrayDeque<>(List.of(seed));
        while (!seeds.isEmpty()) {
            Dot next = seeds.pop();
            int y = next.y();
            if (!isWanted(next.x(), y)) continue;
            int left = next.x();
            while (isWanted(left - 1, y)) left--;
            int end = left;
            while (isWanted(end, y)) area.dot(end++, y);
            seedRuns(left, end, y - 1, seeds);
            seedRuns(left, end, y + 1, seeds);
        }
        return area;
    }

    private void seedRuns(int left, int end, int y, Deque<Dot> seeds) {
        boolean inRun = false;
        for (int x = left; x < end; x++) {
            boolean wanted = isWanted(x, y);
            if (wanted && !inRun) seeds.push(new Dot(x, y));
            inRun = wanted;
        }
    }

    private boolean isWanted(int x, int y) {
        return x >= 0 && y >= 0 && bounds.contains(x, y) && !area.contains(x, y) && terrain.isOpen(x, y);
    }
}
