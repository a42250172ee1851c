package stipple.core.display;

import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.FrameArguments;

/** What Lisp can ask about colours and the terminal's use of them. */
@Feature("faces")
final class ColorFunctions {
    private static final int FULL_LEVEL = 0xFFFF;

    private final Lisp lisp;
    private final Faces faces;
    private final FrameArguments arguments;

    ColorFunctions(Lisp lisp, Faces faces, FrameArguments arguments) {
        this.lisp = lisp;
        this.faces = faces;
        this.arguments = arguments;
    }

    /** Return t if the terminal shows colours. */
    @Defun({"display-color-p", "tty-display-color-p"})
    boolean displayColorP(@Opt Object display) {
        return facesOn(display).colorCount() > 0;
    }

    /** Return how many colours the terminal shows. */
    @Defun({"display-color-cells", "tty-display-color-cells"})
    int displayColorCells(@Opt Object display) {
        return facesOn(display).colorCount();
    }

    /** Return dark or light, for the terminal's background. */
    @Defun
    Symbol frameTerminalDefaultBgMode(@Opt Object frame) {
        return lisp.intern(facesOn(frame).isDark() ? "dark" : "light");
    }

    /** Return t if NAME is a colour. */
    @Defun
    boolean colorDefinedP(Object name, @Opt Object frame) {
        arguments.onDisplay(frame);
        return name instanceof LispString text && ColorNames.parse(text.toString()) > Style.DEFAULT_COLOR;
    }

    /** Return the names of the colours. */
    @Defun
    List<String> definedColors(@Opt Object frame) {
        arguments.onDisplay(frame);
        return ColorNames.all();
    }

    /** Return the (RED GREEN BLUE) of the colour NAME, each from 0 to 65535; nil if there is no such colour. */
    @Defun
    List<Object> colorValues(Object name, @Opt Object frame) {
        List<Object> levels = new ArrayList<>();
        if (!ColorFunctions_Calls.colorDefinedP(lisp, name, frame)) return levels;
        int rgb = ColorNames.nominalRgb(toText(name));
        for (int shift = 16; shift >= 0; shift -= 8) levels.add(((rgb >> shift) & 0xFF) * 0x101L);
        return levels;
    }

    /** Return the (RED GREEN BLUE) of the colour NAME, each from 0 to 1; nil if there is no such colour. */
    @Feature("color")
    @Defun
    List<Double> colorNameToRgb(Object name, @Opt Object frame) {
        return ColorFunctions_Calls.colorValues(lisp, name, frame).stream()
                .map(level -> toDouble(level) / FULL_LEVEL)
                .toList();
    }

    /** Return the #RGB name of the levels RED, GREEN and BLUE, each from 0 to 1, with DIGITS of 2 or 4 digits for each. */
    @Feature("color")
    @Defun
    static String colorRgbToHex(double red, double green, double blue, @Opt(4) int digits) {
        StringBuilder name = new StringBuilder("#");
        int most = digits == 2 ? 0xFF : FULL_LEVEL;
        for (double level : new double[] {red, green, blue})
            name.append(Integer.toHexString(most + 1 + (int) (level * most)).substring(1));
        return name.toString();
    }

    /** All frames are on the one terminal. */
    private Faces facesOn(Object display) {
        arguments.onDisplay(display);
        return faces;
    }
}
