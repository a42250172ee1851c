package stipple.core.window;

/**
 * How far windows may be squeezed.
 *
 * @param leaf the least size of a live window
 * @param keepsFixed whether windows with window-size-fixed must keep their size
 * @param keepsPreserved whether those of window-preserve-size must too
 */
record Limits(int leaf, boolean keepsFixed, boolean keepsPreserved) {
    /** A row of text and a mode line, or two columns. */
    static final Limits CRAMPED = new Limits(2, false);

    /** The same, but fixed sizes hold. */
    static final Limits TIGHT = new Limits(2, true);

    Limits(int leaf, boolean keepsFixed) {
        this(leaf, keepsFixed, keepsFixed);
    }

    /** Whether the window must keep its width, or its height. */
    boolean holds(Window window, boolean horizontal) {
        return keepsFixed && WindowSizes.isFixed(window, horizontal, keepsPreserved);
    }

    /** The least that can be shown at all: a row, or two columns. */
    static Limits safe(boolean horizontal) {
        return new Limits(horizontal ? 2 : 1, false);
    }
}
