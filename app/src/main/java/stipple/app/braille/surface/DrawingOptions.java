package stipple.app.braille.surface;

import static stipple.core.lisp.value.Values.toInt;

import stipple.app.braille.canvas.Braille;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;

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

    public static final int WIDEST_BRUSH = 32;

    private DrawingOptions() {}

    /** The character of a cell without dots. */
    public static int blank(Buffer buffer) {
        return buffer.isTrue(USE_BLANK_GRID) ? Braille.BLANK : ' ';
    }

    public static int brushSize(Buffer buffer) {
        return Math.max(1, Math.min(WIDEST_BRUSH, toInt(buffer.value(BRUSH_SIZE))));
    }
}
