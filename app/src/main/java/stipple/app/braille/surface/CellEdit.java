package stipple.app.braille.surface;

import java.util.Set;
import stipple.app.braille.canvas.DotSet;

/** A change to some cells of a canvas. It can be applied to a buffer, or just shown. */
public interface CellEdit {
    /** The rows that it touches, from the top. */
    Set<Integer> rows();

    /** The column after the last that it touches in the row. */
    int endOfRow(int row);

    /** What the cell becomes. An empty cell is a space, both here and in the result. */
    int apply(int column, int row, int old);

    /** Whether it takes this character for its own kind of ink, and not for text. */
    boolean isInk(int c);

    /** Sets the dots, or with {@code erase} clears them. */
    static CellEdit ofDots(DotSet dots, boolean erase) {
        return new DotEdit(dots, erase);
    }
}
