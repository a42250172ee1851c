package stipple.app.braille.canvas;

import org.jspecify.annotations.Nullable;

/** A place on a canvas, counted from 0 at the top left. */
public record Dot(int x, int y) {
    public Dot plus(int dx, int dy) {
        return new Dot(x + dx, y + dy);
    }

    /** The column and row of the cell that holds this dot. */
    public Dot cell() {
        return new Dot(Braille.column(x), Braille.row(y));
    }

    /** Written out, since the generated methods of a record are slow to start. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dot that && x == that.x && y == that.y;
    }

    @Override
    public int hashCode() {
        return 8191 * y + x;
    }
}
