package stipple.app.braille.surface;

import static stipple.core.lisp.value.Values.NIL;

import java.util.Arrays;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.canvas.DotSink;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;

/**
 * The accessible part of a buffer as a grid of cells without right or lower edge. Lines are padded as they are drawn
 * on, and whatever follows a changed cell keeps its column. The work depends on the cells touched, not on the buffer.
 */
public final class TextCanvas {
    /** Every dot that a canvas can have. */
    public static final DotBox EVERYWHERE = new DotBox(0, 0, 19_999, 399_999_999);
    /** What {@link #cells} gives for the further columns of a wide character. */
    public static final int CONTINUED = -1;

    private final Lisp lisp;
    private final Buffer buffer;
    private String refusal = "";

    public TextCanvas(Lisp lisp, Buffer buffer) {
        this.lisp = lisp;
        this.buffer = buffer;
    }

    public Buffer buffer() {
        return buffer;
    }

    /** The number of rows that the buffer has, not counting the empty one after a last newline. */
    public int rowCount() {
        return rowOf(buffer.end()) + (buffer.end() == buffer.lineStart(buffer.end()) ? 0 : 1);
    }

    public int rowOf(long position) {
        return (int) Math.min(
                Braille.row(EVERYWHERE.bottom()), buffer.newlinesBetween(buffer.begin(), buffer.clamp(position)));
    }

    public long rowStart(int row) {
        return buffer.lineStart(buffer.begin(), row);
    }

    /** The cell at a position, by its top left dot. */
    public Dot dotAt(long position) {
        CellWalk walk = new CellWalk(buffer, buffer.lineStart(position));
        while (walk.position() < position && !walk.isAtEnd() && walk.column() < Braille.column(EVERYWHERE.right()))
            walk.skip(walk.length());
        return DotBox.ofCells(walk.column(), rowOf(position), 1, 1).topLeft();
    }

    /** The position of the character in a cell, or else the end of the row. */
    public long positionOf(int column, int row) {
        CellWalk walk = new CellWalk(buffer, rowStart(row));
        while (!walk.isAtEnd() && walk.column() + walk.width() <= column) walk.skip(walk.length());
        return walk.position();
    }

    /** The dots of as many rows as there are, and as many columns as the widest has. */
    public DotBox extent() {
        int columns = 0;
        for (long start = buffer.begin(); start < buffer.end(); start = buffer.lineEnd(start) + 1) {
            columns = Math.max(columns, dotAt(buffer.lineEnd(start)).cell().x());
            lisp.pollQuit();
        }
        return DotBox.ofCells(0, 0, columns, rowCount());
    }

    /** The characters of a row's first cells. Tabs, blank braille and what lies past the end are spaces. */
    public int[] cells(int row, int columns) {
        return cells(new CellWalk(buffer, rowStart(row)), columns);
    }

    /** As {@link #cells}, for the line that starts at an index of some other text. */
    public int[] cellsOf(Rope text, long lineStart, int columns) {
        RopeReader reader = text.reader();
        return cells(new CellWalk(buffer, at -> at < reader.size() ? reader.charAt(at) : -1, lineStart), columns);
    }

    private static int[] cells(CellWalk walk, int columns) {
        int[] cells = new int[columns];
        Arrays.fill(cells, ' ');
        for (; !walk.isAtEnd() && walk.column() < columns; walk.skip(walk.length())) {
            if (isEmpty(walk) || walk.width() == 0) continue;
            Arrays.fill(cells, walk.column(), Math.min(columns, walk.column() + walk.width()), CONTINUED);
            cells[walk.column()] = walk.character();
        }
        return cells;
    }

    public boolean isSet(Dot dot) {
        return !dotsIn(DotBox.between(dot, dot)).isEmpty();
    }

    public DotSet dotsIn(DotBox box) {
        DotSet dots = new DotSet();
        DotSink inside = dots.clippedTo(box);
        int lastRow = Math.min(rowCount() - 1, Braille.row(box.bottom()));
        for (int row = Math.max(0, Braille.row(box.top())); row <= lastRow; row++) {
            int[] cells = cells(row, Math.max(0, Braille.column(box.right()) + 1));
            for (int column = 0; column < cells.length; column++)
                Braille.forEachDot(cells[column], column, row, inside);
            lisp.pollQuit();
        }
        return dots;
    }

    /** What made the last edit leave out a cell: "text" or "space". Empty if nothing did. */
    public String refusal() {
        return refusal;
    }

    /** Whether the edit may change a cell that holds this, as {@link #cells} has it. */
    public boolean accepts(CellEdit edit, int c) {
        if (c == ' ' || edit.isInk(c)) return true;
        return c != '\f' && !buffer.isTrue(DrawingOptions.TEXT_OUT_OF_BOUNDS);
    }

    public void draw(DotSet dots, boolean erase) {
        apply(CellEdit.ofDots(dots, erase));
    }

    public void apply(CellEdit edit) {
        refusal = "";
        boolean quiet = buffer.isTrue(DrawingOptions.INHIBIT_HOOKS);
        // Binding inhibit-modification-hooks would also turn off the check for a file that has changed on disk.
        try (Restore before = quiet ? lisp.bind("before-change-functions", NIL) : () -> {};
                Restore after = quiet ? lisp.bind("after-change-functions", NIL) : () -> {}) {
            for (int row : edit.rows()) {
                applyToRow(edit, row);
                lisp.pollQuit();
            }
        }
    }

    private void applyToRow(CellEdit edit, int row) {
        int end = edit.endOfRow(row);
        int rowsShort = row - rowOf(buffer.end());
        if (rowsShort > 0) {
            String cells = newCells(edit, row, 0, end);
            if (!cells.isEmpty()) buffer.replace(buffer.end(), buffer.end(), "\n".repeat(rowsShort) + cells + "\n");
            return;
        }
        CellWalk walk = new CellWalk(buffer, rowStart(row));
        // The line between two frames is no part of either.
        if (walk.character() == '\f') return;
        while (!walk.isAtEnd() && walk.column() < end) walk.skip(applyToCharacter(edit, row, walk));
        String cells = newCells(edit, row, walk.column(), end);
        boolean newLine = walk.column() == 0 && walk.position() == buffer.end();
        if (!cells.isEmpty()) buffer.replace(walk.position(), walk.position(), newLine ? cells + "\n" : cells);
    }

    /** Returns how many characters now stand in its place. */
    private int applyToCharacter(CellEdit edit, int row, CellWalk walk) {
        int old = isEmpty(walk) ? ' ' : walk.character();
        int[] cells = new int[walk.width()];
        boolean changed = false;
        for (int i = 0; i < cells.length; i++) {
            int c = edit.apply(walk.column() + i, row, old);
            changed |= c != old;
            cells[i] = c == old || c == ' ' ? DrawingOptions.blank(buffer) : c;
        }
        if (!changed) return walk.length();
        boolean protectedSpace =
                old == ' ' && walk.character() != Braille.BLANK && buffer.isTrue(DrawingOptions.SPACE_OUT_OF_BOUNDS);
        if (protectedSpace || !accepts(edit, walk.length() > 1 ? CONTINUED : old)) {
            refusal = protectedSpace ? "space" : "text";
            return walk.length();
        }
        buffer.replace(walk.position(), walk.position() + walk.length(), new String(cells, 0, cells.length));
        return cells.length;
    }

    /** The cells to add after a line's end, up to the last that is not empty. */
    private String newCells(CellEdit edit, int row, int from, int to) {
        StringBuilder cells = new StringBuilder();
        int blank = DrawingOptions.blank(buffer);
        int used = 0;
        for (int column = from; column < to; column++) {
            int c = edit.apply(column, row, ' ');
            cells.appendCodePoint(c == ' ' ? blank : c);
            if (c != ' ') used = cells.length();
        }
        if (used == 0 || !buffer.isTrue(DrawingOptions.SPACE_OUT_OF_BOUNDS)) return cells.substring(0, used);
        refusal = "space";
        return "";
    }

    private static boolean isEmpty(CellWalk walk) {
        int c = walk.character();
        return walk.length() == 1 && (c == ' ' || c == '\t' || c == Braille.BLANK);
    }
}
