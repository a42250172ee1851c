package stipple.app.braille.surface;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toText;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.display.ColorTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** The options that say how drawing treats a buffer's text. */
@Feature("braille")
public final class DrawingOptions {
    /** Non-nil makes an empty cell the blank braille character, U+2800, and not a space. Some fonts align only that. */
    @Defvar(safe = "booleanp")
    static final String USE_BLANK_GRID = "braille-use-blank-grid";
    /** Non-nil keeps drawing off ordinary text. With nil, dots replace the characters that they fall on. */
    @Defvar("t")
    static final String TEXT_OUT_OF_BOUNDS = "braille-consider-text-out-of-bounds";
    /** Non-nil keeps drawing off spaces and tabs, and within the ends of lines; so only a blank grid is drawn on. */
    @Defvar(safe = "booleanp")
    static final String SPACE_OUT_OF_BOUNDS = "braille-consider-space-out-of-bounds";
    /** Non-nil keeps drawing from running before-change-functions and after-change-functions. */
    @Defvar("t")
    static final String INHIBIT_HOOKS = "braille-inhibit-modification-hooks";
    /** The width of the brush, in dots. */
    @Defvar(value = "1", local = true, safe = "integerp")
    public static final String BRUSH_SIZE = "braille-brush-size";
    /** Non-nil gives box lines rounded corners. */
    @Defvar(local = true, safe = "booleanp")
    public static final String ROUNDED = "braille-rounded-corners";

    /** The colour to draw and type in: a name such as "red" or "#ff8000", or nil for none. A cell has one colour. */
    @Defvar(local = true, safe = "string-or-null-p")
    public static final String COLOR = "braille-color";

    /** What shapes are drawn in: dots for braille, blocks for half blocks, or ascii for plain ASCII lines. */
    @Defvar(value = "dots", local = true, safe = "symbolp")
    public static final String INK = "braille-ink";

    /** How areas are filled: solid; the shades dark, medium and light; or hatch, cross, stripes or bricks. */
    @Defvar(value = "solid", local = true, safe = "symbolp")
    public static final String PATTERN = "braille-fill-pattern";

    /** Non-nil mirrors what is drawn about `braille-mirror-center': horizontal (left and right), vertical or both. */
    @Defvar(local = true, safe = "symbolp")
    public static final String MIRROR = "braille-mirror";

    /** The dot (X . Y) along whose left and upper edges the axes of `braille-mirror' run. */
    @Defvar(value = "(80 . 40)", local = true)
    public static final String MIRROR_CENTRE = "braille-mirror-center";

    public static final int WIDEST_BRUSH = 32;

    private DrawingOptions() {}

    /** The character of a cell without dots. */
    public static int blank(Buffer buffer) {
        return buffer.isTrue(USE_BLANK_GRID) ? Braille.BLANK : ' ';
    }

    public static @Nullable String color(Buffer buffer) {
        return colorName(buffer.value(COLOR));
    }

    /** The colour that a Lisp value names, or null for nil. Anything else is an error. */
    public static @Nullable String colorName(Object value) {
        if (value == NIL) return null;
        String name = value instanceof Symbol symbol ? symbol.name() : toText(value);
        if (ColorTable.parse(name) == ColorTable.UNKNOWN) throw LispError.userError("No such color: " + name);
        return name;
    }

    public static Ink ink(Buffer buffer) {
        return choice(buffer, INK, Ink.values());
    }

    public static FillPattern pattern(Buffer buffer) {
        return choice(buffer, PATTERN, FillPattern.values());
    }

    public static Mirror mirror(Buffer buffer) {
        return choice(buffer, MIRROR, Mirror.values());
    }

    public static Dot mirrorCentre(Buffer buffer) {
        Object centre = buffer.value(MIRROR_CENTRE);
        return TextCanvas.EVERYWHERE.nearest(new Dot(toInt(car(centre)), toInt(cdr(centre))));
    }

    /** The name of a choice in Lisp. */
    public static String nameOf(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    private static <E extends Enum<E>> E choice(Buffer buffer, String variable, E[] choices) {
        for (E choice : choices) if (isSymbol(buffer.value(variable), nameOf(choice))) return choice;
        throw LispError.userError(variable + " must be one of: "
                + String.join(
                        ", ", Arrays.stream(choices).map(DrawingOptions::nameOf).toList()));
    }

    public static int brushSize(Buffer buffer) {
        return Math.max(1, Math.min(WIDEST_BRUSH, toInt(buffer.value(BRUSH_SIZE))));
    }
}
