package stipple.app.braille.surface;

import java.util.Set;

/** A change to some cells of a canvas. It can be applied to a buffer, or just shown. */
public interface CellEdit {
    /** The rows that it touches, from the top. */
    Set<Integer> rows();

    /** The column after the last that it touches in the row. */
    int endOfRow(int row);

    /** What the cell becomes. */
    Cell apply(int column, int row, Cell old);

    /** Whether it may change this character although text is protected. */
    boolean isInk(int c);
}
