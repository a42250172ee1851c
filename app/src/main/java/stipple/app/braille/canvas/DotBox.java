package stipple.app.braille.canvas;

import java.util.List;

/** A rectangle of dots that includes all four of its edges. */
public record DotBox(int left, int top, int right, int bottom) {
    /** The box with these opposite corners. */
    public static DotBox between(Dot a, Dot b) {
        return new DotBox(
                Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.max(a.x(), b.x()), Math.max(a.y(), b.y()));
    }

    /** The smallest box that holds the dots, of which there is at least one. */
    public static DotBox around(List<Dot> dots) {
        DotBox box = between(dots.get(0), dots.get(0));
        for (Dot dot : dots) box = box.union(between(dot, dot));
        return box;
    }

    /** All the dots of a rectangle of cells. */
    public static DotBox ofCells(int column, int row, int columns, int rows) {
        return new DotBox(
                column * Braille.DOTS_ACROSS,
                row * Braille.DOTS_DOWN,
                (column + columns) * Braille.DOTS_ACROSS - 1,
                (row + rows) * Braille.DOTS_DOWN - 1);
    }

    /** All the dots of the cell that holds this one. */
    public static DotBox cellAround(Dot dot) {
        return ofCells(dot.cell().x(), dot.cell().y(), 1, 1);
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

    public boolean contains(int x, int y) {
        return x >= left && x <= right && y >= top && y <= bottom;
    }

    public boolean overlaps(DotBox other) {
        DotBox shared = intersection(other);
        return shared.width() > 0 && shared.height() > 0;
    }

    /** It contains nothing if the boxes do not overlap. */
    public DotBox intersection(DotBox other) {
        return new DotBox(
                Math.max(left, other.left),
                Math.max(top, other.top),
                Math.min(right, other.right),
                Math.min(bottom, other.bottom));
    }

    public DotBox union(DotBox other) {
        return new DotBox(
                Math.min(left, other.left),
                Math.min(top, other.top),
                Math.max(right, other.right),
                Math.max(bottom, other.bottom));
    }

    /** The dot itself if it is inside; else the closest that is. */
    public Dot nearest(Dot dot) {
        return new Dot(Math.max(left, Math.min(right, dot.x())), Math.max(top, Math.min(bottom, dot.y())));
    }

    public DotBox grown(int margin) {
        return new DotBox(left - margin, top - margin, right + margin, bottom + margin);
    }

    public DotBox moved(int dx, int dy) {
        return new DotBox(left + dx, top + dy, right + dx, bottom + dy);
    }
}
