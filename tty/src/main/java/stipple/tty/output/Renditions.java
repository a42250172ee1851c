package stipple.tty.output;

import stipple.core.display.Style;

/** The shortest SGR sequence from one style to another. */
final class Renditions {
    private static final int INTENSITY = Style.BOLD | Style.DIM;
    private static final int VISIBLE_ON_SPACE = Style.UNDERLINE | Style.INVERSE | Style.STRIKE_THROUGH;

    /** The parameter that turns on each of {@link Style}'s attributes, by the number of its bit. */
    private static final int[] ATTRIBUTE_CODES = {1, 2, 3, 4, 7, 9};

    private Renditions() {}

    /** The style without what cannot be seen on a space. */
    static long onSpace(long style) {
        return isErasable(style) ? Style.of(Style.DEFAULT_COLOR, Style.background(style), 0) : style;
    }

    /** Whether a space in this style shows nothing but its background colour. */
    static boolean isErasable(long style) {
        return (Style.attributes(style) & VISIBLE_ON_SPACE) == 0;
    }

    /** @param canTurnOff whether single attributes can be turned off, which a VT100 cannot do */
    static String change(long from, long to, boolean canTurnOff) {
        if (to == Style.PLAIN) return "\033[m";
        String afterReset = "0" + differences(Style.PLAIN, to);
        if (!canTurnOff && from != Style.PLAIN) return "\033[" + afterReset + "m";
        String direct = differences(from, to).substring(1);
        return "\033[" + (direct.length() <= afterReset.length() ? direct : afterReset) + "m";
    }

    /** The parameters, each after a semicolon. */
    private static String differences(long from, long to) {
        StringBuilder parameters = new StringBuilder();
        int had = Style.attributes(from);
        int wanted = Style.attributes(to);
        if ((had & ~wanted & INTENSITY) != 0) {
            parameters.append(";22");
            had &= ~INTENSITY;
        }
        for (int bit = 0; bit < ATTRIBUTE_CODES.length; bit++) {
            if (((had ^ wanted) & (1 << bit)) == 0) continue;
            parameters.append((wanted & (1 << bit)) != 0 ? ";" : ";2").append(ATTRIBUTE_CODES[bit]);
        }
        if (Style.foreground(from) != Style.foreground(to))
            parameters.append(';').append(Palette.parameters(Style.foreground(to), false));
        if (Style.background(from) != Style.background(to))
            parameters.append(';').append(Palette.parameters(Style.background(to), true));
        return parameters.toString();
    }
}
