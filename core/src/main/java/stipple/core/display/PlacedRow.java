package stipple.core.display;

/** A row that reacts to the pointer, and where on the screen its first {@code cells} cells are. */
record PlacedRow(Row row, int y, int left, int cells) {
    boolean contains(int column, int screenRow) {
        return screenRow == y && cellAt(column) >= 0 && cellAt(column) < cells;
    }

    int cellAt(int column) {
        return (int) row.cellAt(column - left);
    }
}
