package stipple.tty.window;

import com.googlecode.lanterna.terminal.swing.AWTTerminalFontConfiguration;
import java.awt.Font;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.tty.device.TerminalUnavailable;

/** Finds the font that a name such as "DejaVu Sans Mono-12" stands for. */
final class WindowFonts {
    private static final String USUAL_FAMILY = "DejaVu Sans Mono";
    private static final double USUAL_POINTS = 11;
    private static final double FEWEST_POINTS = 4;
    private static final double MOST_POINTS = 100;
    private static final double PIXELS_A_POINT = 96.0 / 72;

    private WindowFonts() {}

    /**
     * The name is a family, a size in points, or both with a hyphen or a space between.
     *
     * @throws TerminalUnavailable if there is no such font, or it will not do
     */
    static Font find(@Nullable String name) {
        String family = name == null ? "" : name.strip();
        double points = USUAL_POINTS;
        Matcher sized = Pattern.compile("(?:(.*)[- ])?([0-9]+(?:\\.[0-9]+)?)").matcher(family);
        if (sized.matches() && !isInstalled(family)) {
            family = sized.group(1) == null ? "" : sized.group(1).strip();
            points = Double.parseDouble(sized.group(2));
        }
        if (points < FEWEST_POINTS || points > MOST_POINTS)
            throw new TerminalUnavailable("a font's size must be from 4 to 100 points: " + name);
        if (family.isEmpty()) family = isInstalled(USUAL_FAMILY) ? USUAL_FAMILY : Font.MONOSPACED;
        if (family.equalsIgnoreCase("monospace")) family = Font.MONOSPACED;
        if (!isInstalled(family)) throw new TerminalUnavailable("no font is named \"" + family + "\"");
        Font font = new Font(family, Font.PLAIN, (int) Math.round(points * PIXELS_A_POINT));
        if (AWTTerminalFontConfiguration.filterMonospaced(font).length == 0)
            throw new TerminalUnavailable("the font \"" + family + "\" is not monospaced");
        return font;
    }

    /** Java gives its own Dialog for a name that it does not know. */
    private static boolean isInstalled(String family) {
        return !new Font(family, Font.PLAIN, 1).getFamily(Locale.ROOT).equals(Font.DIALOG);
    }
}
