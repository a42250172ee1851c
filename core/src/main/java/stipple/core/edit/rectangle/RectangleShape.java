package stipple.core.edit.rectangle;

/** A rectangle: the lines from the one that holds {@code top} to the one that holds {@code bottom}, between two columns. */
record RectangleShape(long top, long bottom, long left, long right) {
    long width() {
        return right - left;
    }
}
