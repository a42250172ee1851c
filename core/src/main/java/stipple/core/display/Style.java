package stipple.core.display;

/**
 * How a cell looks, packed into a long. A colour is {@link #DEFAULT_COLOR}, an {@link #indexed} one or an {@link #rgb}
 * one. The plain style is 0.
 */
public final class Style {
    public static final long PLAIN = 0;
    public static final int DEFAULT_COLOR = 0;
    public static final int BOLD = 1;
    public static final int DIM = 2;
    public static final int ITALIC = 4;
    public static final int UNDERLINE = 8;
    public static final int INVERSE = 16;
    public static final int STRIKE_THROUGH = 32;

    private static final int INDEXED = 1 << 24;
    private static final int RGB = 2 << 24;
    private static final int COLOR_BITS = 26;
    private static final int COLOR_MASK = (1 << COLOR_BITS) - 1;

    private Style() {}

    public static long of(int foreground, int background, int attributes) {
        return foreground | ((long) background << COLOR_BITS) | ((long) attributes << (2 * COLOR_BITS));
    }

    public static int foreground(long style) {
        return (int) (style & COLOR_MASK);
    }

    public static int background(long style) {
        return (int) ((style >>> COLOR_BITS) & COLOR_MASK);
    }

    public static int attributes(long style) {
        return (int) (style >>> (2 * COLOR_BITS));
    }

    /** An entry of the terminal's palette, from 0 to 255. */
    public static int indexed(int index) {
        return INDEXED | index;
    }

    /** A colour given as 0xRRGGBB. */
    public static int rgb(int value) {
        return RGB | value;
    }

    public static boolean isRgb(int color) {
        return (color & RGB) != 0;
    }

    /** The palette index or the 0xRRGGBB value. */
    public static int colorValue(int color) {
        return color & 0xFFFFFF;
    }
}
