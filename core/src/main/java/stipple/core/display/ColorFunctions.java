package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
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
    @Defun({"display-color-p", "tty-display-color-p", "x-display-color-p"})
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
    @Defun({"color-defined-p", "x-color-defined-p"})
    boolean colorDefinedP(Object name, @Opt Object frame) {
        arguments.onDisplay(frame);
        return name instanceof LispString text && ColorTable.parse(text.toString()) > Style.DEFAULT_COLOR;
    }

    /** Return t if NAME is a colour, and the terminal shows colours. */
    @Defun
    boolean colorSupportedP(Object name, @Opt Object frame, Object unusedBackground) {
        return ColorFunctions_Calls.colorDefinedP(lisp, name, frame)
                && (lisp.host().batch() || ColorFunctions_Calls.displayColorP(lisp, frame));
    }

    /** Return t if the colour NAME is white, black or near to a grey between them. */
    @Defun
    boolean colorGrayP(Object name, @Opt Object frame) {
        LongSummaryStatistics levels = ColorFunctions_Calls.colorValues(lisp, name, frame).stream()
                .mapToLong(level -> toLong(level))
                .summaryStatistics();
        return levels.getCount() > 0 && levels.getMax() - levels.getMin() <= levels.getMax() / 20;
    }

    /** Return how different two colours look, as a whole number. FIRST and SECOND are names or lists as from `color-values'. A function as METRIC gets the two lists, and gives the answer instead. */
    @Defun
    Object colorDistance(Object first, Object second, @Opt Object frame, Object metric) {
        List<Object> one = levelsOf(first, frame);
        List<Object> other = levelsOf(second, frame);
        if (metric != NIL) return lisp.funcall(metric, listOf(one), listOf(other));
        long[] squares = new long[3];
        for (int part = 0; part < 3; part++) {
            long difference = toLong(one.get(part)) - toLong(other.get(part));
            squares[part] = difference * difference;
        }
        // The "red mean" approximation: the redder the two, the more red counts and the less blue.
        long red = (toLong(one.get(0)) + toLong(other.get(0))) / 2;
        return (((0x20000 + red) * squares[0] >> 16) + 4 * squares[1] + ((0x2FFFF - red) * squares[2] >> 16)) >> 16;
    }

    private List<Object> levelsOf(Object color, Object frame) {
        List<Object> levels =
                color instanceof Cons ? toList(color) : ColorFunctions_Calls.colorValues(lisp, color, frame);
        if (levels.size() != 3) throw LispError.signal("error", LispString.of("Invalid color"), color);
        return levels;
    }

    /** Return the names of the colours. */
    @Defun({"defined-colors", "x-defined-colors"})
    List<String> definedColors(@Opt Object frame) {
        arguments.onDisplay(frame);
        return ColorTable.all();
    }

    /** Return the (RED GREEN BLUE) of the colour NAME, each from 0 to 65535; nil if there is no such colour. */
    @Defun({"color-values", "x-color-values"})
    List<Object> colorValues(Object name, @Opt Object frame) {
        List<Object> levels = new ArrayList<>();
        if (!ColorFunctions_Calls.colorDefinedP(lisp, name, frame)) return levels;
        int rgb = ColorTable.nominalRgb(toText(name));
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

    private Faces facesOn(Object display) {
        return faces.on(arguments.onDisplay(display));
    }
}
