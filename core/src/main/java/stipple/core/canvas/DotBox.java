package stipple.core.canvas;

/** A rectangle of dots that includes all four of its edges. */
public record DotBox(int left, int top, int right, int bottom) {
    /** The box with these opposite corners. */
    public static DotBox between(Dot a, Dot b) {
        return new DotBox(
                Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.max(a.x(), b.x()), Math.max(a.y(), b.y()));
    }

    /** All the dots of a rectangle of cells. */
    public static DotBox ofCells(int column, int row, int columns, int rows) {
        return new DotBox(
                column * Braille.DOTS_ACROSS,
                row * Braille.DOTS_DOWN,
                (column + columns) * Braille.DOTS_ACROSS - 1,
                (row + rows) * Braille.DOTS_DOWN - 1);
    }

    public int width() {
        return right - left + 1;
    }

    public int height() {
        return bottom - top + 1;
    }

    public Dot topLeft() {
        return new Dot(left, top);
    }

    public Dot bottomRight() {
        return new Dot(right, bottom);
    }

    public boolean contains(int x, int y) {
        return x >= left && x <= right && y >= top && y <= bottom;
    }

    public DotBox moved(int dx, int dy) {
        return new DotBox(left + dx, top + dy, right + dx, bottom + dy);
    }
}
