package stipple.app.braille.canvas;

/** The characters of bars and candlesticks. Lengths and heights are in cells. */
public final class Blocks {
    public static final char FULL = '█';

    /** Which way a bar grows, with its characters for no eighths of a cell up to all eight. */
    public enum Direction {
        UP(" ▁▂▃▄▅▆▇█"),
        RIGHT(" ▏▎▍▌▋▊▉█"),
        // From the other two sides, common fonts have only an eighth and a half.
        DOWN(" ▔▔▀▀▀▀██"),
        LEFT(" ▕▕▐▐▐▐██");

        private final String eighths;

        Direction(String eighths) {
            this.eighths = eighths;
        }
    }

    /** Indexed by three times the upper half plus the lower, where 0 is nothing, 1 thin and 2 heavy. */
    private static final String CANDLE = " ╷╻╵│╽╹╿┃";

    private Blocks() {}

    /** A bar's characters from its base outward, rounded to the nearest eighth. */
    public static String bar(double length, Direction direction) {
        int eighths = (int) Math.round(Math.max(0, length) * 8);
        String whole = String.valueOf(FULL).repeat(eighths / 8);
        return eighths % 8 == 0 ? whole : whole + direction.eighths.charAt(eighths % 8);
    }

    /** A candlestick's character in one cell, counted from the bottom. */
    public static char candle(int cell, double low, double bodyLow, double bodyHigh, double high) {
        int weights = 0;
        for (int half = 2 * cell + 1; half >= 2 * cell; half--)
            weights = 3 * weights + (covers(bodyLow, bodyHigh, half) ? 2 : covers(low, high, half) ? 1 : 0);
        return CANDLE.charAt(weights);
    }

    private static boolean covers(double from, double to, int half) {
        return half >= Math.floor(2 * from) && half <= Math.floor(2 * to);
    }
}
