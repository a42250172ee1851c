package stipple.tty.output;

import stipple.core.display.Style;

/**
 * A move of the rows from {@code top} to {@code bottom}, both included: up by {@code distance}, or down if it is
 * negative. The rows that it uncovers are blank, so a move by the whole height erases them all.
 */
record RowShift(int top, int bottom, int distance) {
    void applyTo(ScreenRow[] rows, ScreenRow blank) {
        ScreenRow[] before = rows.clone();
        for (int row = top; row <= bottom; row++) {
            int from = row + distance;
            rows[row] = from >= top && from <= bottom ? before[from] : blank;
        }
    }

    /** Sends it by a scrolling region or by deleting and inserting lines, whichever is shorter. */
    void send(Pen pen, int screenRows) {
        pen.setSpaceStyle(Style.PLAIN);
        if (!pen.can(Abilities.SCROLL_REGION)) {
            sendByLines(pen, screenRows);
            return;
        }
        if (pen.can(Abilities.EDIT_LINES)) {
            Pen.Checkpoint start = pen.checkpoint();
            sendByRegion(pen, screenRows);
            int regionCost = pen.rewind(start);
            sendByLines(pen, screenRows);
            if (pen.length() - start.length() <= regionCost) return;
            pen.rewind(start);
        }
        sendByRegion(pen, screenRows);
    }

    /** The deletion comes first, so that the rows below the region are not pushed off the screen. */
    private void sendByLines(Pen pen, int screenRows) {
        int count = Math.abs(distance);
        int lowEdge = bottom + 1 - count;
        boolean rowsBelow = bottom < screenRows - 1;
        if (distance > 0 || rowsBelow) {
            pen.moveTo(distance > 0 ? top : lowEdge, 0, null);
            pen.editLines(Pen.csi(count, 'M'));
        }
        if (distance < 0 || rowsBelow) {
            pen.moveTo(distance > 0 ? lowEdge : top, 0, null);
            pen.editLines(Pen.csi(count, 'L'));
        }
    }

    private void sendByRegion(Pen pen, int screenRows) {
        boolean wholeScreen = top == 0 && bottom == screenRows - 1;
        if (!wholeScreen) pen.setScrollRegion("\033[" + (top + 1) + ";" + (bottom + 1) + "r");
        pen.moveTo(distance > 0 ? bottom : top, 0, null);
        pen.send((distance > 0 ? "\n" : "\033M").repeat(Math.abs(distance)));
        if (!wholeScreen) pen.setScrollRegion("\033[r");
    }
}
