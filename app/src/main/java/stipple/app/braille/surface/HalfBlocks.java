package stipple.app.braille.surface;

import org.jspecify.annotations.Nullable;

/** A cell as two square pixels, each of which is empty or has a colour of its own. */
final class HalfBlocks {
    /** The braille dots in each half. */
    static final int UPPER = 0x1B;

    static final int LOWER = 0xE4;
    static final String SHADES = "░▒▓";

    private HalfBlocks() {}

    static boolean isBlock(int c) {
        return c == '▀' || c == '▄' || c == '█' || SHADES.indexOf(c) >= 0;
    }

    /** The colour of one half as a foreground; null if it is empty. */
    static @Nullable CellColor half(Cell cell, int half) {
        int c = cell.character();
        if (isBlock(c) && c != (half == UPPER ? '▄' : '▀'))
            return CellColor.NONE.withForeground(cell.color().foreground());
        String background = cell.color().background();
        return background == null ? null : CellColor.NONE.withForeground(background);
    }

    /** The cell with the halves that hold these dots painted. */
    static Cell painted(Cell old, int dots, @Nullable String color) {
        return with(old, dots, CellColor.NONE.withForeground(color));
    }

    static Cell cleared(Cell old, int dots) {
        return with(old, dots, null);
    }

    private static Cell with(Cell old, int dots, @Nullable CellColor ink) {
        CellColor upper = (dots & UPPER) != 0 ? ink : half(old, UPPER);
        CellColor lower = (dots & LOWER) != 0 ? ink : half(old, LOWER);
        if (upper == null) return lower == null ? Cell.EMPTY : new Cell('▄', lower);
        if (lower == null || lower.equals(upper)) return new Cell(lower == null ? '▀' : '█', upper);
        // The terminal's own ink cannot be a background.
        return lower.foreground() == null
                ? new Cell('▄', new CellColor(null, upper.foreground()))
                : new Cell('▀', new CellColor(upper.foreground(), lower.foreground()));
    }
}
