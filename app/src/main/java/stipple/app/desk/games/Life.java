package stipple.app.desk.games;

import java.util.Arrays;

/** Conway's Life, with a cell for each dot. The edges of the field meet. */
final class Life implements Game {
    private final double pause;
    private boolean[][] alive;
    private long generation;
    private boolean settled;

    Life(boolean[][] alive, double pause) {
        this.alive = alive;
        this.pause = pause;
    }

    @Override
    public int width() {
        return alive[0].length;
    }

    @Override
    public int height() {
        return alive.length;
    }

    @Override
    public boolean hasDot(int x, int y) {
        return alive[Math.floorMod(y, height())][Math.floorMod(x, width())];
    }

    @Override
    public void step() {
        boolean[][] next = new boolean[height()][width()];
        for (int y = 0; y < height(); y++)
            for (int x = 0; x < width(); x++) {
                int near = 0;
                for (int i = 0; i < 9; i++) if (hasDot(x + i % 3 - 1, y + i / 3 - 1)) near++;
                next[y][x] = near == 3 || (near == 4 && alive[y][x]);
            }
        settled = Arrays.deepEquals(next, alive);
        alive = next;
        generation++;
    }

    @Override
    public boolean isOver() {
        return settled;
    }

    @Override
    public String status() {
        return "Generation " + generation + (settled ? ": nothing changes any more" : "");
    }

    @Override
    public double pause() {
        return pause;
    }
}
