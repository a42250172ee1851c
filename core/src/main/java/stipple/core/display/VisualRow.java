package stipple.core.display;

import stipple.core.text.Mirroring;
import stipple.core.text.VisualOrder;

/** A row's cells in the order in which they are seen. A row that runs from right to left ends at the right edge. */
final class VisualRow {
    /** From left to right, with letters joined and brackets mirrored. */
    final Row picture;

    final boolean rightToLeft;
    private final int width;
    private final int[] cellsByPlace;
    private final int[] placesByCell;

    /** The arrays have an element for each of the row's characters: its first cell, its shape and its level. */
    VisualRow(Row row, int[] cells, int[] shapes, byte[] levels, boolean rightToLeft, int width) {
        this.rightToLeft = rightToLeft;
        this.width = width;
        picture = new Row(row.segment, row.index, row.chars.length);
        cellsByPlace = new int[row.length];
        placesByCell = new int[row.length];
        for (int index : VisualOrder.order(levels)) {
            int cell = cells[index];
            add(row, cell, levels[index] % 2 == 1 ? Mirroring.of(shapes[index]) : shapes[index]);
            if (cell + 1 < row.length && row.chars[cell + 1] == FrameMatrix.WIDE_TAIL)
                add(row, cell + 1, FrameMatrix.WIDE_TAIL);
        }
    }

    /** Where a cell is shown. Those beyond the text go on in the row's direction. */
    int columnOf(int cell) {
        if (cell < 0 || cell >= picture.length) return rightToLeft ? width - 1 - cell : cell;
        return leftEdge() + placesByCell[cell];
    }

    long cellAt(long column) {
        long place = column - leftEdge();
        if (place < 0 || place >= picture.length) return rightToLeft ? width - 1 - column : column;
        return cellsByPlace[(int) place];
    }

    /** Turns a column into the distance from the edge where the row starts, and back. */
    long fromStart(long column) {
        return rightToLeft ? width - 1 - column : column;
    }

    private int leftEdge() {
        return rightToLeft ? width - picture.length : 0;
    }

    private void add(Row row, int cell, int shape) {
        cellsByPlace[picture.length] = cell;
        placesByCell[cell] = picture.length;
        picture.add(shape, row.styles[cell], row.offsets[cell], null);
        if (row.marks != null && row.marks[cell] != null) picture.addMarks(picture.length - 1, row.marks[cell]);
    }
}
