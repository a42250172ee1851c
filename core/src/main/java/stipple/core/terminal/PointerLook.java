package stipple.core.terminal;

/**
 * How the mouse pointer should look, in X's names, such as crosshair and red. An empty name leaves the terminal's own.
 */
public record PointerLook(String shape, String color) {
    public static final PointerLook USUAL = new PointerLook("", "");

    public PointerLook {
        if (!isName(shape) || !isName(color)) throw new IllegalArgumentException("Not the name of a shape or colour");
    }

    /** Whether the text is safe inside a control string. */
    public static boolean isName(String text) {
        return text.isEmpty() || text.matches("[\\w #:/-]{1,60}");
    }
}
