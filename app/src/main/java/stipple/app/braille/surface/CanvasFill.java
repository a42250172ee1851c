package stipple.app.braille.surface;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.canvas.Figure;
import stipple.app.braille.canvas.FloodFill;

/** The fill tool. Text and box lines hold a fill as dots do. */
public final class CanvasFill {
    private CanvasFill() {}

    /**
     * Fills the empty area around the seed and around each of its mirror images, within the brush's clip. Where the seed
     * is on ink, that solid area takes the colour; or with {@code erase} it is cleared.
     */
    public static void fill(TextCanvas canvas, Brush brush, Dot seed, boolean erase, Runnable pollQuit) {
        DotBox bounds = brush.clip();
        int columns = Braille.column(bounds.right()) + 1;
        Set<Dot> filled = new HashSet<>();
        for (UnaryOperator<Dot> image : brush.images()) {
            Dot start = image.apply(seed);
            if (!bounds.contains(start.x(), start.y()) || filled.contains(start)) continue;
            Map<Integer, Cell[]> rows = new HashMap<>();
            BiFunction<Integer, Integer, Cell> cellAt =
                    (x, y) -> rows.computeIfAbsent(Braille.row(y), row -> canvas.row(row, columns))[Braille.column(x)];
            boolean inked = erase || isInked(cellAt.apply(start.x(), start.y()), start.x(), start.y());
            DotSet area = FloodFill.from(start, bounds, (x, y) -> {
                pollQuit.run();
                Cell cell = cellAt.apply(x, y);
                return (cell.holdsDots() || HalfBlocks.isBlock(cell.character())) && isInked(cell, x, y) == inked;
            });
            for (UnaryOperator<Dot> other : brush.images()) {
                Dot dot = other.apply(seed);
                if (area.contains(dot.x(), dot.y())) filled.add(dot);
            }
            if (erase) canvas.apply(InkEdit.erasing(area, c -> false));
            else if (inked)
                canvas.apply(new InkEdit(area, c -> true, (bits, old) -> recolored(old, bits, brush.color())));
            else canvas.apply(brush.unmirrored().draw(Figure.area(area)));
        }
    }

    private static Cell recolored(Cell old, int dots, @Nullable String color) {
        return old.holdsDots() || HalfBlocks.SHADES.indexOf(old.character()) >= 0
                ? old.inked(old.character(), color)
                : HalfBlocks.painted(old, dots, color);
    }

    private static boolean isInked(Cell cell, int x, int y) {
        int bit = Braille.bit(x, y);
        if (!HalfBlocks.isBlock(cell.character())) return (Braille.dotsOf(cell.character()) & bit) != 0;
        return HalfBlocks.half(cell, (bit & HalfBlocks.UPPER) != 0 ? HalfBlocks.UPPER : HalfBlocks.LOWER) != null;
    }
}
