package stipple.app.braille.ans;

import stipple.core.display.Style;

/**
 * How an .ans file says that a character looks.
 *
 * @param style what the editor can show, as {@link Style} has it
 * @param extras the SGR parameters in force that it cannot, such as blinking, each after a semicolon
 */
record Look(long style, String extras) {
    static final Look PLAIN = new Look(Style.PLAIN, "");

    /** The parameter for each of {@link Style}'s attributes, by the number of its bit. */
    private static final int[] ATTRIBUTE_CODES = {1, 2, 3, 4, 7, 9};

    /** The sequence that selects this look after the other; empty if they are the same. */
    String after(Look other) {
        if (equals(other)) return "";
        if (equals(PLAIN)) return "\033[0m";
        boolean resets =
                !extras.equals(other.extras) || (Style.attributes(other.style) & ~Style.attributes(style)) != 0;
        long had = resets ? Style.PLAIN : other.style;
        StringBuilder parameters = new StringBuilder(resets ? ";0" : "");
        for (int bit = 0; bit < ATTRIBUTE_CODES.length; bit++)
            if ((Style.attributes(style) & ~Style.attributes(had) & 1 << bit) != 0)
                parameters.append(';').append(ATTRIBUTE_CODES[bit]);
        if (Style.foreground(style) != Style.foreground(had)) parameters.append(color(Style.foreground(style), 30));
        if (Style.background(style) != Style.background(had)) parameters.append(color(Style.background(style), 40));
        if (resets) parameters.append(extras);
        return "\033[" + parameters.substring(1) + "m";
    }

    private static String color(int color, int base) {
        int value = Style.colorValue(color);
        if (color == Style.DEFAULT_COLOR) return ";" + (base + 9);
        if (Style.isRgb(color))
            return ";" + (base + 8) + ";2;" + (value >> 16) + ";" + (value >> 8 & 0xFF) + ";" + (value & 0xFF);
        if (value >= 16) return ";" + (base + 8) + ";5;" + value;
        return ";" + (value < 8 ? base + value : base + 60 + value - 8);
    }
}
