package stipple.app.braille.surface;

import java.util.List;

/** How an area is filled: which of its dots are set, or in cells of one character, which that is. */
public enum FillPattern {
    SOLID('#'),
    DARK('%'),
    MEDIUM(':'),
    LIGHT('.'),
    HATCH('/'),
    CROSS('X'),
    STRIPES('='),
    BRICKS('_');

    final char ascii;

    FillPattern(char ascii) {
        this.ascii = ascii;
    }

    boolean covers(int x, int y) {
        return switch (this) {
            case SOLID -> true;
            case DARK -> !LIGHT.covers(x, y);
            case MEDIUM -> (x + y) % 2 == 0;
            case LIGHT -> y % 2 == 0 && (x + y / 2) % 2 == 0;
            case HATCH -> (x + y) % 4 == 0;
            case CROSS -> (x + y) % 6 == 0 || (x - y) % 6 == 0;
            case STRIPES -> y % 2 == 0;
            case BRICKS -> y % 4 == 0 || (x + y / 4 * 4) % 8 == 0;
        };
    }

    /** The block character of this shade, or 0 if it is no shade. */
    char shade() {
        int index = List.of(LIGHT, MEDIUM, DARK).indexOf(this);
        return index < 0 ? 0 : HalfBlocks.SHADES.charAt(index);
    }
}
