package stipple.tty.output;

import stipple.core.display.Style;

/** Turns one row of the screen into another by the fewest bytes. */
final class RowPainter {
    private static final int SHIFT_COST = 4;
    private static final int LONGEST_GUESSED_SHIFT = 4;

    /** The second shift puts back what the first moved and should not have: a window to the right, say. */
    private static final int SHIFTS_A_ROW = 2;

    private static final int SHORTEST_ERASED_RUN = 9;
    private static final int ERASE_LINE_COST = 3;

    private final Pen pen;

    RowPainter(Pen pen) {
        this.pen = pen;
    }

    void paint(int row, ScreenRow shown, ScreenRow wanted) {
        if (shown.firstDifference(wanted) == wanted.columns()) return;
        boolean mayShift = pen.can(Abilities.EDIT_CHARACTERS) && !shown.hasDisputed() && !wanted.hasDisputed();
        paint(row, shown, wanted, 0, mayShift ? SHIFTS_A_ROW : 0);
    }

    /** Paints from a column on, the cells before it being right already. */
    private void paint(int row, ScreenRow shown, ScreenRow wanted, int from, int shiftsLeft) {
        int column = from;
        while (column < wanted.columns() && shown.isSameCell(column, wanted, column)) column++;
        int shift = shiftsLeft > 0 ? bestShift(shown, wanted, column) : 0;
        if (shift != 0) {
            Pen.Checkpoint start = pen.checkpoint();
            overwrite(row, shown, wanted, from, wanted.columns());
            int overwritingCost = pen.rewind(start);
            shiftAndPaint(row, shown, wanted, column, shift, shiftsLeft);
            if (pen.length() - start.length() < overwritingCost) return;
            pen.rewind(start);
        }
        overwrite(row, shown, wanted, from, wanted.columns());
    }

    private void shiftAndPaint(int row, ScreenRow shown, ScreenRow wanted, int column, int shift, int shiftsLeft) {
        pen.moveTo(row, column, wanted);
        pen.setSpaceStyle(Style.PLAIN);
        pen.send(shift > 0 ? Pen.csi(shift, '@') : Pen.csi(-shift, 'P'));
        ScreenRow shifted = shown.shifted(column, shift);
        int filled = column + Math.max(0, shift);
        if (wanted.isTail(filled)) {
            overwrite(row, shifted, wanted, column, wanted.columns());
        } else {
            overwrite(row, shifted, wanted, column, filled);
            paint(row, shifted, wanted, filled, shiftsLeft - 1);
        }
    }

    /** How many cells to insert at the column, or to delete if negative, so that the most cells come out right. */
    private static int bestShift(ScreenRow shown, ScreenRow wanted, int column) {
        if (column >= shown.end() || column >= wanted.end() || shown.isTail(column) || wanted.isTail(column)) return 0;
        int best = wanted.end() - shown.end();
        int bestGain = gain(shown, wanted, column, best);
        for (int shift = -LONGEST_GUESSED_SHIFT; shift <= LONGEST_GUESSED_SHIFT; shift++) {
            int gain = gain(shown, wanted, column, shift);
            if (gain > bestGain) {
                best = shift;
                bestGain = gain;
            }
        }
        return bestGain >= SHIFT_COST ? best : 0;
    }

    /** The wrong cells that the shift makes right, up to the first that it leaves wrong. */
    private static int gain(ScreenRow shown, ScreenRow wanted, int column, int shift) {
        if (shift == 0 || (shift < 0 && shown.isTail(column - shift))) return 0;
        int limit = Math.min(wanted.columns(), wanted.columns() + shift);
        int gain = 0;
        for (int at = column + Math.max(0, shift); at < limit && wanted.isSameCell(at, shown, at - shift); at++) {
            if (!wanted.isSameCell(at, shown, at)) gain++;
        }
        return gain;
    }

    private void overwrite(int row, ScreenRow shown, ScreenRow wanted, int from, int to) {
        int blankFrom = to == wanted.columns() ? startOfErasableEnd(wanted) : to;
        // A terminal that draws a character wider than we do has spoiled the cells before this column.
        int spoiledEnd = 0;
        int column = from;
        while (column < to) {
            int next = column + wanted.widthAt(column);
            boolean same = shown.isSameCell(column, wanted, column) && shown.widthAt(column) == next - column;
            if (same && column >= spoiledEnd) {
                column = next;
                continue;
            }
            pen.moveTo(row, column, wanted);
            if (column >= blankFrom
                    && (lastDifference(shown, wanted) - column >= ERASE_LINE_COST - 1 || shown.hasDisputed())) {
                pen.setSpaceStyle(wanted.styleAt(column));
                pen.send("\033[K");
                return;
            }
            if (wanted.isDisputed(column)) {
                writeDisputed(row, wanted, column);
                if (next < wanted.end()) spoiledEnd = Math.max(spoiledEnd, column + widestDrawing(wanted, column));
            } else {
                next = writeRun(shown, wanted, column, Math.max(column + 1, blankFrom));
            }
            column = next;
        }
    }

    private int startOfErasableEnd(ScreenRow wanted) {
        int columns = wanted.columns();
        if (wanted.end() < columns) return wanted.end();
        int start = columns;
        while (start > 0 && canErase(wanted, start - 1) && wanted.isSameCell(start - 1, wanted, columns - 1)) start--;
        return start;
    }

    private boolean canErase(ScreenRow wanted, int column) {
        long style = wanted.styleAt(column);
        return wanted.isSpace(column)
                && (style == Style.PLAIN || (Renditions.isErasable(style) && pen.can(Abilities.ERASE_WITH_COLOR)));
    }

    private static int lastDifference(ScreenRow shown, ScreenRow wanted) {
        int column = Math.max(shown.end(), wanted.end()) - 1;
        while (column > 0 && shown.isSameCell(column, wanted, column)) column--;
        return column;
    }

    /** Writes the cell, or the whole run of equal cells if that is cheaper. Returns the column after them. */
    private int writeRun(ScreenRow shown, ScreenRow wanted, int column, int limit) {
        int end = column + 1;
        int wrongCells = 1;
        for (int at = end; at < limit && wanted.isSameCell(at, wanted, column); at++) {
            if (shown.isSameCell(at, wanted, at)) continue;
            end = at + 1;
            wrongCells++;
        }
        int c = wanted.charAt(column);
        int bytesEach = c < 0x80 ? 1 : c < 0x800 ? 2 : 3;
        boolean repeatable = wrongCells > 1 && c < pen.abilities().repeatLimit() && wanted.marksAt(column) == null;
        if (repeatable
                && (wrongCells - 1) * bytesEach > Pen.csi(end - column - 1, 'b').length()) {
            pen.write(wanted, column);
            pen.send(Pen.csi(end - column - 1, 'b'));
            pen.advance(end - column - 1, wanted.columns());
            return end;
        }
        if (wrongCells >= SHORTEST_ERASED_RUN && pen.can(Abilities.ERASE_CHARACTERS) && canErase(wanted, column)) {
            pen.setSpaceStyle(wanted.styleAt(column));
            pen.send(Pen.csi(end - column, 'X'));
            return end;
        }
        pen.write(wanted, column);
        return column + wanted.widthAt(column);
    }

    /** Whatever width the terminal gives the character, no old text is left and no later cell moves. */
    private void writeDisputed(int row, ScreenRow wanted, int column) {
        int columns = wanted.columns();
        int width = wanted.widthAt(column);
        pen.setStyle(wanted.styleAt(column));
        pen.send(" ".repeat(width));
        pen.advance(width, columns);
        pen.moveTo(row, column, null);
        boolean mayWrap = column + widestDrawing(wanted, column) > columns;
        if (mayWrap && !pen.can(Abilities.WRAP_SWITCH)) {
            pen.send("?");
            pen.advance(1, columns);
            return;
        }
        if (mayWrap) pen.send("\033[?7l");
        pen.write(wanted, column);
        if (mayWrap) pen.send("\033[?7h");
        pen.forgetColumn();
    }

    private static int widestDrawing(ScreenRow cells, int column) {
        String marks = cells.marksAt(column);
        return 2 + (marks == null ? 0 : marks.length());
    }
}
