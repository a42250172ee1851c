package stipple.tty.output;

import com.googlecode.lanterna.TextColor;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import stipple.core.display.ColorTable;
import stipple.core.display.Style;

/** Brings colours and attributes down to what a terminal has, and spells them for it. */
final class Palette {
    private static final int BASIC_COUNT = 16;
    private static final int BRIGHT = 8;
    private static final int MOST_REMEMBERED = 4096;

    private final int colorCount;
    private final int attributes;
    private final Map<Long, Long> reduced = new HashMap<>();

    Palette(int colorCount, int attributes) {
        this.attributes = attributes;
        this.colorCount = colorCount;
    }

    /** The nearest style that the terminal can show. */
    long reduce(long style) {
        if (style == Style.PLAIN) return style;
        if (colorCount == Abilities.TRUE_COLOR)
            return Style.of(Style.foreground(style), Style.background(style), Style.attributes(style) & attributes);
        Long known = reduced.get(style);
        if (known != null) return known;
        int foreground = reduceColor(Style.foreground(style));
        int background = reduceColor(Style.background(style));
        boolean merged = foreground == background && Style.foreground(style) != Style.background(style);
        if (merged && colorCount > 0) foreground = Style.indexed(Style.colorValue(background) == 0 ? 7 : 0);
        long result = Style.of(foreground, background, Style.attributes(style) & attributes);
        if (reduced.size() == MOST_REMEMBERED) reduced.clear();
        reduced.put(style, result);
        return result;
    }

    /** The parameters of SGR that select the colour. */
    static String parameters(int color, boolean background) {
        int value = Style.colorValue(color);
        int base = background ? 40 : 30;
        if (color == Style.DEFAULT_COLOR) return Integer.toString(base + 9);
        if (!Style.isRgb(color) && value < BASIC_COUNT)
            return Integer.toString(value < BRIGHT ? base + value : base + 60 + value - BRIGHT);
        TextColor textColor = Style.isRgb(color)
                ? new TextColor.RGB(value >> 16, (value >> 8) & 0xFF, value & 0xFF)
                : new TextColor.Indexed(value);
        byte[] spelled = background ? textColor.getBackgroundSGRSequence() : textColor.getForegroundSGRSequence();
        return new String(spelled, StandardCharsets.US_ASCII);
    }

    private int reduceColor(int color) {
        if (color == Style.DEFAULT_COLOR || colorCount == 0) return Style.DEFAULT_COLOR;
        int value = Style.colorValue(color);
        if (!Style.isRgb(color) && value < colorCount) return color;
        if (!Style.isRgb(color) && value < BASIC_COUNT) return Style.indexed(value - BRIGHT);
        return ColorTable.nearest(ColorTable.toRgb(color), colorCount);
    }
}
