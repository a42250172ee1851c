package stipple.app.braille.surface;

import java.util.HashMap;
import java.util.Map;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.canvas.FloodFill;

/** The area that the fill tool takes on a canvas. Text and box lines hold it as dots do. */
public final class CanvasFill {
    private CanvasFill() {}

    /** The empty dots around the seed; or with {@code inked} the dots that are set and touch it by their sides. */
    public static DotSet area(TextCanvas canvas, Dot seed, DotBox bounds, boolean inked, Runnable pollQuit) {
        Map<Integer, int[]> rows = new HashMap<>();
        int columns = Braille.column(bounds.right()) + 1;
        return FloodFill.from(seed, bounds, (x, y) -> {
            pollQuit.run();
            int c = rows.computeIfAbsent(Braille.row(y), row -> canvas.cells(row, columns))[Braille.column(x)];
            return (c == ' ' || Braille.isBraille(c)) && ((Braille.dotsOf(c) & Braille.bit(x, y)) != 0) == inked;
        });
    }
}
