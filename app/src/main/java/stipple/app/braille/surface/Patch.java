package stipple.app.braille.surface;

import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import stipple.app.braille.canvas.Dot;

/** Puts given cells in the place of whatever is there, text included. Cells off the canvas are dropped. */
public final class Patch implements CellEdit {
    private final TreeMap<Integer, TreeMap<Integer, Cell>> rows = new TreeMap<>();

    /** The place is a column and a row. */
    public void put(Dot place, Cell cell) {
        if (TextCanvas.hasCell(place))
            rows.computeIfAbsent(place.y(), unused -> new TreeMap<>()).put(place.x(), cell);
    }

    /** Puts a character together with its further columns. */
    public void putWhole(Dot place, Cell cell) {
        put(place, cell);
        for (int i = 1; i < cell.width(); i++) put(place.plus(i, 0), Cell.CONTINUED);
    }

    public void forEach(BiConsumer<Dot, Cell> visit) {
        rows.forEach((row, cells) -> cells.forEach((column, cell) -> visit.accept(new Dot(column, row), cell)));
    }

    @Override
    public Set<Integer> rows() {
        return rows.keySet();
    }

    @Override
    public int endOfRow(int row) {
        TreeMap<Integer, Cell> cells = rows.get(row);
        return cells == null ? 0 : cells.lastKey() + 1;
    }

    @Override
    public Cell apply(int column, int row, Cell old) {
        TreeMap<Integer, Cell> cells = rows.get(row);
        return cells == null ? old : cells.getOrDefault(column, old);
    }

    @Override
    public boolean isInk(int c) {
        return true;
    }
}
