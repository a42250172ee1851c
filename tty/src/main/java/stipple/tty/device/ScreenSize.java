package stipple.tty.device;

import org.jspecify.annotations.Nullable;
import stipple.tty.input.Reply;

/** The size of a terminal's window. The pixels are 0 where the terminal does not tell them. */
public record ScreenSize(int columns, int rows, int pixelWidth, int pixelHeight) {
    private static final int NARROWEST_CELL = 4;
    private static final int SHORTEST_CELL = 8;

    /** Below this many cells, the window's border could add a whole pixel to each. */
    private static final int FEWEST_CELLS = 10;

    /** The pixels in a cell, or null if the figures are not plausible. */
    Reply.@Nullable CellSize cell() {
        if (columns < FEWEST_CELLS || rows < FEWEST_CELLS) return null;
        int width = pixelWidth / columns;
        int height = pixelHeight / rows;
        return width >= NARROWEST_CELL && height >= SHORTEST_CELL ? new Reply.CellSize(width, height) : null;
    }
}
