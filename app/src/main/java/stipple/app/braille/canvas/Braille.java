package stipple.app.braille.canvas;

/** A braille character is a cell of two dots by four: U+2800 plus a bit for each dot. */
public final class Braille {
    public static final int BLANK = 0x2800;
    public static final int DOTS_ACROSS = 2;
    public static final int DOTS_DOWN = 4;
    public static final int ALL_DOTS = 0xFF;

    private Braille() {}

    public static boolean isBraille(int c) {
        return (c & ~ALL_DOTS) == BLANK;
    }

    /** The dots that a character shows: none, unless it is braille. */
    public static int dotsOf(int c) {
        return isBraille(c) ? c & ALL_DOTS : 0;
    }

    /** The bit of the dot at these coordinates, within whichever cell holds it. */
    public static int bit(int x, int y) {
        int across = Math.floorMod(x, DOTS_ACROSS);
        int down = Math.floorMod(y, DOTS_DOWN);
        return down == 3 ? 0x40 << across : 1 << (down + 3 * across);
    }

    /** Passes on the dots that a character shows in this cell. */
    public static void forEachDot(int c, int column, int row, DotSink sink) {
        if (dotsOf(c) == 0) return;
        for (int y = row * DOTS_DOWN; row(y) == row; y++)
            for (int x = column * DOTS_ACROSS; column(x) == column; x++) if ((c & bit(x, y)) != 0) sink.dot(x, y);
    }

    public static int column(int x) {
        return Math.floorDiv(x, DOTS_ACROSS);
    }

    public static int row(int y) {
        return Math.floorDiv(y, DOTS_DOWN);
    }
}
