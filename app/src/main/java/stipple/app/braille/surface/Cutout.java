package stipple.app.braille.surface;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSink;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/**
 * A piece of a drawing, apart from any canvas. Its coordinates are dots from its own corner.
 *
 * @param dots the colour of each braille dot
 * @param glyphs all else, such as text, box lines and blocks, by the top left dot of the cell
 */
public record Cutout(int width, int height, Map<Dot, CellColor> dots, Map<Dot, Cell> glyphs) {
    /** What is in a box of a canvas. A character other than braille counts if the box touches its cell. */
    public static Cutout of(TextCanvas canvas, DotBox box, boolean dotsOnly) {
        Cutout cutout = new Cutout(box.width(), box.height(), new LinkedHashMap<>(), new LinkedHashMap<>());
        int lastRow = Math.min(canvas.rowCount() - 1, Braille.row(box.bottom()));
        for (int row = Math.max(0, Braille.row(box.top())); row <= lastRow; row++)
            cutout.addRow(canvas.row(row, Math.max(0, Braille.column(box.right()) + 1)), row, box, dotsOnly);
        return cutout;
    }

    /** Rows of cells. */
    public static Cutout of(List<Cell[]> rows) {
        int columns = rows.stream().mapToInt(row -> row.length).max().orElse(0);
        DotBox box = DotBox.ofCells(0, 0, Math.max(1, columns), Math.max(1, rows.size()));
        Cutout cutout = new Cutout(box.width(), box.height(), new LinkedHashMap<>(), new LinkedHashMap<>());
        for (int row = 0; row < rows.size(); row++) cutout.addRow(rows.get(row), row, box, false);
        return cutout;
    }

    private void addRow(Cell[] cells, int row, DotBox box, boolean dotsOnly) {
        for (int column = Math.max(0, Braille.column(box.left())); column < cells.length; column++) {
            Cell cell = cells[column];
            Dot corner = DotBox.ofCells(column, row, 1, 1).topLeft().plus(-box.left(), -box.top());
            if (cell.holdsDots()) {
                CellColor color = cell.color().background() == null
                        ? cell.color()
                        : new CellColor(cell.color().foreground(), null);
                DotSink sink = (x, y) -> dots.put(new Dot(x - box.left(), y - box.top()), color);
                Braille.forEachDot(cell.character(), column, row, sink.clippedTo(box));
                if (!dotsOnly && cell.color().background() != null) glyphs.put(corner, cell.inked(' ', null));
            } else if (!dotsOnly && !cell.isContinued() && cell.character() != '\f') glyphs.put(corner, cell);
        }
    }

    public Cutout emptied() {
        return new Cutout(width, height, Map.of(), Map.of());
    }

    /** The cell that a glyph is in while the cutout's corner is at this dot. */
    private static Dot cellOf(Dot glyph, Dot corner) {
        return glyph.plus(corner.x() + Braille.DOTS_ACROSS / 2, corner.y() + Braille.DOTS_DOWN / 2)
                .cell();
    }

    /** Lays it over the cells that {@code ground} gives, and adds those that result to the patch. Dots spare text. */
    public void layOver(Function<Dot, Cell> ground, Dot corner, Patch patch) {
        Function<Dot, Cell> now = place -> patch.apply(place.x(), place.y(), ground.apply(place));
        glyphs.forEach((at, glyph) -> {
            Dot place = cellOf(at, corner);
            if (TextCanvas.hasCell(place)) patch.putWhole(place, joined(now.apply(place), glyph));
        });
        dots.forEach((at, color) -> {
            Dot dot = at.plus(corner.x(), corner.y());
            if (!TextCanvas.hasCell(dot.cell())) return;
            Cell old = now.apply(dot.cell());
            if (old.holdsDots())
                patch.put(
                        dot.cell(),
                        old.dotted(
                                Braille.dotsOf(old.character()) | Braille.bit(dot.x(), dot.y()), color.foreground()));
        });
    }

    /** The cells that the ground would have without it. */
    Patch liftedFrom(Function<Dot, Cell> ground, Dot corner) {
        Patch patch = new Patch();
        dots.keySet().forEach(at -> {
            Dot dot = at.plus(corner.x(), corner.y());
            Cell old = patch.apply(dot.cell().x(), dot.cell().y(), ground.apply(dot.cell()));
            int left = Braille.dotsOf(old.character()) & ~Braille.bit(dot.x(), dot.y());
            patch.put(dot.cell(), old.dotted(left, old.color().foreground()));
        });
        glyphs.forEach((at, glyph) -> {
            for (int i = 0; i < glyph.width(); i++) patch.put(cellOf(at, corner).plus(i, 0), Cell.EMPTY);
        });
        return patch;
    }

    /** Lines of text with colours, as they would lie on an empty canvas with the corner at this dot of the first cell. */
    public LispString text(Lisp lisp, Dot corner) {
        Patch patch = new Patch();
        layOver(place -> Cell.EMPTY, corner, patch);
        int rows = patch.rows().stream().mapToInt(row -> row + 1).max().orElse(0);
        List<Cell> cells = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            if (row > 0) cells.add(new Cell('\n', CellColor.NONE));
            for (int column = 0; column < patch.endOfRow(row); column++)
                cells.add(patch.apply(column, row, Cell.EMPTY));
        }
        return Cell.text(lisp, cells, ' ');
    }

    private static Cell joined(Cell old, Cell glyph) {
        int arms = BoxLines.armsOf(glyph.character());
        int both = arms | BoxLines.armsOf(old.character());
        return arms == 0 || both == arms ? glyph : new Cell(BoxLines.character(both, false), glyph.color());
    }
}
