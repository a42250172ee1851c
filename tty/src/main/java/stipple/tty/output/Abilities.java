package stipple.tty.output;

import java.util.Map;
import stipple.core.display.Style;

/**
 * What a terminal can do beyond placing the cursor and erasing to the end of a line or the screen.
 *
 * @param colorCount 0, 8, 16, 256 or 16777216
 * @param attributes those of {@link Style} that it shows
 * @param features a sum of the constants here
 * @param repeatLimit REP works for characters below this one
 */
public record Abilities(int colorCount, int attributes, int features, int repeatLimit) {
    public static final int TRUE_COLOR = 1 << 24;

    /** CUU, CUD, CUF and CUB, each with a count. */
    public static final int RELATIVE_MOVES = 1;

    /** CHA. */
    public static final int COLUMN_ADDRESS = 1 << 1;

    /** LF moves straight down, and BS left. */
    public static final int CONTROL_MOVES = 1 << 2;

    /** DECSTBM and RI. */
    public static final int SCROLL_REGION = 1 << 3;

    /** IL and DL, with a count. */
    public static final int EDIT_LINES = 1 << 4;

    /** ICH and DCH, with a count. */
    public static final int EDIT_CHARACTERS = 1 << 5;

    /** ECH. */
    public static final int ERASE_CHARACTERS = 1 << 6;

    /** Erasing fills with the current background colour. */
    public static final int ERASE_WITH_COLOR = 1 << 7;

    /** One attribute or colour can be turned off without the others. */
    public static final int ATTRIBUTES_OFF = 1 << 8;

    /** Writing the last column does not yet move to the next row, and so does not scroll the screen. */
    public static final int LAST_COLUMN = 1 << 9;

    /** DECAWM. */
    public static final int WRAP_SWITCH = 1 << 10;

    /** The terminal can hold its screen still until a frame is complete. */
    public static final int SYNCHRONIZED_OUTPUT = 1 << 11;

    /** What is safe before the terminal has answered any query. */
    public static Abilities of(Map<String, String> environment) {
        return TerminalType.of(environment).abilities();
    }

    /** Whether it has any of these features. */
    public boolean has(int wanted) {
        return (features & wanted) != 0;
    }

    public Abilities with(int feature) {
        return new Abilities(colorCount, attributes, features | feature, repeatLimit);
    }

    public Abilities withRepeatLimit(int limit) {
        return new Abilities(colorCount, attributes, features, limit);
    }
}
