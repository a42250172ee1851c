package stipple.core.display;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.toDouble;
import static stipple.core.lisp.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispString;
import stipple.core.lisp.Symbol;

/** What Lisp can ask about colours and the terminal's use of them. */
final class ColorFunctions {
    private static final int FULL_LEVEL = 0xFFFF;

    private final Lisp lisp;
    private final Faces faces;

    ColorFunctions(Lisp lisp, Faces faces) {
        this.lisp = lisp;
        this.faces = faces;
    }

    /** Return t if the terminal shows colours. */
    @Defun({"display-color-p", "tty-display-color-p"})
    boolean displayColorP(@Opt Object unusedDisplay) {
        return faces.colorCount() > 0;
    }

    /** Return how many colours the terminal shows. */
    @Defun({"display-color-cells", "tty-display-color-cells"})
    int displayColorCells(@Opt Object unusedDisplay) {
        return faces.colorCount();
    }

    /** Return dark or light, for the terminal's background. */
    @Defun
    Symbol frameTerminalDefaultBgMode(@Opt Object unusedFrame) {
        return lisp.intern(faces.isDark() ? "dark" : "light");
    }

    /** Return t if NAME is a colour. */
    @Defun
    static boolean colorDefinedP(Object name, @Opt Object unusedFrame) {
        return name instanceof LispString text && ColorNames.parse(text.toString()) > Style.DEFAULT_COLOR;
    }

    /** Return the names of the colours. */
    @Defun
    static List<String> definedColors(@Opt Object unusedFrame) {
        return ColorNames.all();
    }

    /** Return the (RED GREEN BLUE) of the colour NAME, each from 0 to 65535; nil if there is no such colour. */
    @Defun
    static List<Object> colorValues(Object name, @Opt Object unusedFrame) {
        List<Object> levels = new ArrayList<>();
        if (!colorDefinedP(name, NIL)) return levels;
        int rgb = ColorNames.nominalRgb(toText(name));
        for (int shift = 16; shift >= 0; shift -= 8) levels.add(((rgb >> shift) & 0xFF) * 0x101L);
        return levels;
    }

    /** Return the (RED GREEN BLUE) of the colour NAME, each from 0 to 1; nil if there is no such colour. */
    @Defun
    static List<Double> colorNameToRgb(Object name, @Opt Object unusedFrame) {
        return colorValues(name, NIL).stream()
                .map(level -> toDouble(level) / FULL_LEVEL)
                .toList();
    }

    /** Return the #RGB name of the levels RED, GREEN and BLUE, each from 0 to 1, with DIGITS of 2 or 4 digits for each. */
    @Defun
    static String colorRgbToHex(double red, double green, double blue, @Opt(4) int digits) {
        StringBuilder name = new StringBuilder("#");
        int most = digits == 2 ? 0xFF : FULL_LEVEL;
        for (double level : new double[] {red, green, blue})
            name.append(Integer.toHexString(most + 1 + (int) (level * most)).substring(1));
        return name.toString();
    }
}
