package stipple.core.window;

/**
 * How far windows may be squeezed.
 *
 * @param leaf the least size of a live window
 * @param keepsFixed whether windows of fixed size must keep it
 */
record Limits(int leaf, boolean keepsFixed) {
    /** A row of text and a mode line, or two columns. */
    static final Limits CRAMPED = new Limits(2, false);

    /** The same, but fixed sizes hold. */
    static final Limits TIGHT = new Limits(2, true);

    /** The least that can be shown at all: a row, or two columns. */
    static Limits safe(boolean horizontal) {
        return new Limits(horizontal ? 2 : 1, false);
    }
}
