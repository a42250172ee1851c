package stipple.app.desk.games;

import java.util.ArrayList;
import java.util.List;

/** The towers of Hanoi, solving themselves. */
final class Hanoi implements Game {
    private final List<List<Integer>> pegs = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    private final int rings;
    private final int width;
    private final int thickness;
    private long moves;

    Hanoi(int rings, int width, int height) {
        this.rings = rings;
        this.width = width / 3 * 3;
        thickness = Math.max(1, Math.min(8, height / (rings + 2)));
        for (int ring = rings; ring > 0; ring--) pegs.get(0).add(ring);
    }

    /** The binary digits of a move's number say between which pegs it goes. */
    @Override
    public void step() {
        moves++;
        List<Integer> from = pegs.get((int) ((moves & (moves - 1)) % 3));
        pegs.get((int) (((moves | (moves - 1)) + 1) % 3)).add(from.remove(from.size() - 1));
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return (rings + 1) * thickness + 1;
    }

    @Override
    public boolean hasDot(int x, int y) {
        int third = width / 3;
        int fromPole = Math.abs(x % third - third / 2);
        int above = height() - 2 - y;
        if (above < 0 || fromPole == 0) return true;
        List<Integer> peg = pegs.get(x / third);
        return above / thickness < peg.size()
                && (thickness == 1 || above % thickness > 0)
                && fromPole <= 1 + peg.get(above / thickness) * (third / 2 - 2) / rings;
    }

    @Override
    public boolean isOver() {
        return moves == (1L << rings) - 1;
    }

    @Override
    public String status() {
        return "Move " + moves + " of " + ((1L << rings) - 1);
    }

    @Override
    public double pause() {
        return Math.max(0.05, 1.5 / rings);
    }
}
