package stipple.app.language.diff;

/**
 * Where a hunk is in a buffer. The body starts after the header. In a context hunk {@code middle} is the start of the
 * second half's header; in the others it is the end.
 */
record HunkPlace(Style style, long start, long body, long middle, long end) {
    enum Style {
        UNIFIED,
        CONTEXT,
        PLAIN,
        COMBINED
    }
}
