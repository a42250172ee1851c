package stipple.app.braille.image;

/** Arithmetic on colours given as 0xRRGGBB. */
public final class Rgb {
    static final int BLACK = 0;
    static final int WHITE = 0xFFFFFF;

    private Rgb() {}

    /** From 0 for black to 1 for white. */
    public static float lightness(int rgb) {
        return (299 * (rgb >> 16 & 0xFF) + 587 * (rgb >> 8 & 0xFF) + 114 * (rgb & 0xFF)) / 255_000f;
    }

    /** The colour that lies this share of the way from one to the other. */
    static int mix(int from, int to, double share) {
        int mixed = 0;
        for (int shift = 0; shift <= 16; shift += 8)
            mixed |= (int) Math.round((from >> shift & 0xFF) * (1 - share) + (to >> shift & 0xFF) * share) << shift;
        return mixed;
    }
}
