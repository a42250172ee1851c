package stipple.app.braille.canvas;

/** A place on a canvas, counted from 0 at the top left. */
public record Dot(int x, int y) {
    public Dot plus(int dx, int dy) {
        return new Dot(x + dx, y + dy);
    }

    /** The column and row of the cell that holds this dot. */
    public Dot cell() {
        return new Dot(Braille.column(x), Braille.row(y));
    }
}
