package stipple.app.braille.chart;

import java.util.Locale;

/** The colours of series, in the order that they are used. Blue is last, since it hardly shows on black. */
public enum Ink {
    PLAIN(39),
    GREEN(32),
    MAGENTA(35),
    CYAN(36),
    RED(31),
    YELLOW(33),
    BLUE(34);

    private final int code;

    Ink(int code) {
        this.code = code;
    }

    public static Ink ofSeries(int index) {
        return values()[1 + index % (values().length - 1)];
    }

    String escape() {
        return "\033[" + code + "m";
    }

    public String colorName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
