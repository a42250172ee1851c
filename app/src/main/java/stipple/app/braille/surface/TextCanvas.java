package stipple.app.braille.surface;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.canvas.DotSink;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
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

    /** The columns of a character that is shown as an escape. */
    private static final int WIDEST_CHARACTER = 4;

    private static final int READ_AHEAD = 128;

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

    /** Whether a canvas can have this column and row. */
    public static boolean hasCell(Dot place) {
        return place.x() >= 0
                && place.y() >= 0
                && place.x() <= Braille.column(EVERYWHERE.right())
                && place.y() <= Braille.row(EVERYWHERE.bottom());
    }

    /** A row's first cells with their colours. Tabs, blank braille and what lies past the end are spaces. */
    public Cell[] row(int row, int columns) {
        Cell[] cells = new Cell[columns];
        Arrays.fill(cells, Cell.EMPTY);
        CellWalk walk = new CellWalk(buffer, rowStart(row));
        for (; !walk.isAtEnd() && walk.column() < columns; walk.skip(walk.length())) {
            Cell cell = cellAt(walk, buffer.contents().properties(), 1);
            for (int i = 0; i < walk.width() && walk.column() + i < columns; i++)
                cells[walk.column() + i] = i == 0 || isEmpty(walk) ? cell : Cell.CONTINUED;
        }
        lisp.pollQuit();
        return cells;
    }

    /** The lines of some other text as rows of cells. */
    public List<Cell[]> rowsOf(LispString text) {
        List<Cell[]> rows = new ArrayList<>();
        for (long start = 0; start < text.length(); ) {
            CellWalk walk = new CellWalk(buffer, at -> at < text.length() ? text.charAt(at) : -1, start);
            List<Cell> cells = new ArrayList<>();
            for (; !walk.isAtEnd(); walk.skip(walk.length())) {
                Cell cell = cellAt(walk, text.properties(), 0);
                for (int i = 0; i < walk.width(); i++) cells.add(i == 0 || isEmpty(walk) ? cell : Cell.CONTINUED);
            }
            rows.add(cells.toArray(new Cell[0]));
            start = walk.position() + 1;
            lisp.pollQuit();
        }
        return rows;
    }

    /** Gives the cell at a column and row, reading each row about once. It is good until the buffer changes. */
    public Function<Dot, Cell> reader() {
        Map<Integer, Cell[]> rows = new HashMap<>();
        return place -> {
            if (!hasCell(place)) return Cell.EMPTY;
            Cell[] cells = rows.get(place.y());
            if (cells == null || place.x() >= cells.length) {
                cells = row(place.y(), 2 * place.x() + READ_AHEAD);
                rows.put(place.y(), cells);
            }
            return cells[place.x()];
        };
    }

    private Cell cellAt(CellWalk walk, PropertyRuns properties, int firstPosition) {
        CellColor color = properties.isPlain()
                ? CellColor.NONE
                : CellColor.of(lisp, properties.plistAt(walk.position() - firstPosition));
        if (!isEmpty(walk)) return new Cell(walk.character(), walk.marks(), color);
        return color.background() == null ? Cell.EMPTY : new Cell(' ', color.withForeground(null));
    }

    /** The position of a cell. The canvas grows, and a tab becomes spaces, as far as it takes for there to be one. */
    public long reach(int column, int row) {
        int rowsShort = row - rowOf(buffer.end());
        if (rowsShort > 0) buffer.replace(buffer.end(), buffer.end(), "\n".repeat(rowsShort));
        long position = positionOf(column, row);
        int columnsShort = column - dotAt(position).cell().x();
        String blank = Character.toString(DrawingOptions.blank(buffer));
        if (columnsShort > 0 && buffer.charAfter(position) == '\t') {
            int width = dotAt(position + 1).cell().x() - column + columnsShort;
            buffer.replace(position, position + 1, blank.repeat(width));
        } else if (position == buffer.lineEnd(position)) {
            // A frame's last line must stay ended, or the form feed after it would join the row.
            boolean beforeFrame = position == buffer.end()
                    && position <= buffer.size()
                    && buffer.rope().reader().charAt(position - 1) == '\f';
            buffer.replace(position, position, blank.repeat(columnsShort) + (beforeFrame ? "\n" : ""));
        }
        return positionOf(column, row);
    }

    /** What the edit makes of a cell, given that text may be protected. */
    public Cell edited(CellEdit edit, int column, int row, Cell old) {
        Cell wanted = edit.apply(column, row, old);
        if (wanted.equals(old)) return old;
        int c = old.marks().isEmpty() ? old.character() : CONTINUED;
        if (c == ' ' || edit.isInk(c) || (c != '\f' && !buffer.isTrue(DrawingOptions.TEXT_OUT_OF_BOUNDS)))
            return wanted;
        refusal = "text";
        return old;
    }

    /** Sets the dots in the buffer's colour, or clears them. */
    public void draw(DotSet dots, boolean erase) {
        apply(erase ? InkEdit.erasing(dots, c -> false) : InkEdit.dots(dots, DrawingOptions.color(buffer)));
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
        int end = edit.endOfRow(row) + WIDEST_CHARACTER;
        Cell[] old = row(row, end + WIDEST_CHARACTER);
        Cell[] cells = old.clone();
        for (int column = 0; column < end; column++) cells[column] = edited(edit, column, row, old[column]);
        blankBrokenCharacters(cells, end);
        int rowsShort = row - rowOf(buffer.end());
        CellWalk walk = new CellWalk(buffer, rowStart(row));
        if (rowsShort > 0) {
            append(buffer.end(), "\n".repeat(rowsShort), cells, 0, end, "\n", edit);
            return;
        }
        // The line between two frames is no part of either.
        if (walk.character() == '\f') return;
        while (!walk.isAtEnd() && walk.column() < end) walk.skip(replaceCharacter(walk, old, cells, edit));
        boolean newLine = walk.column() == 0 && walk.position() == buffer.end();
        append(walk.position(), "", cells, walk.column(), end, newLine ? "\n" : "", edit);
    }

    /** A wide character that has lost any of its columns gives way to blanks. */
    private static void blankBrokenCharacters(Cell[] cells, int end) {
        for (int column = 0; column < end; column++) {
            int width = cells[column].width();
            int whole = 1;
            while (whole < width && cells[column + whole].isContinued()) whole++;
            if (whole == width) column += width - 1;
            else cells[column] = Cell.EMPTY;
        }
    }

    /** Returns how many characters now stand in its place. */
    private int replaceCharacter(CellWalk walk, Cell[] old, Cell[] cells, CellEdit edit) {
        int from = walk.column();
        int to = Math.min(cells.length, from + walk.width());
        if (Arrays.equals(old, from, to, cells, from, to)) return walk.length();
        if (isEmpty(walk) && walk.character() != Braille.BLANK && refusesSpace(edit)) return walk.length();
        List<Cell> replacement = new ArrayList<>(Arrays.asList(cells).subList(from, to));
        while (replacement.size() < walk.width()) replacement.add(Cell.EMPTY);
        LispString text = Cell.text(lisp, replacement, DrawingOptions.blank(buffer));
        buffer.replace(walk.position(), walk.position() + walk.length(), text);
        return text.length();
    }

    /** Adds cells after a line's end, up to the last that is not empty. */
    private void append(long position, String before, Cell[] cells, int from, int to, String after, CellEdit edit) {
        int end = to;
        while (end > from && cells[end - 1].equals(Cell.EMPTY)) end--;
        if (end <= from || refusesSpace(edit)) return;
        LispString text = Cell.text(lisp, Arrays.asList(cells).subList(from, end), DrawingOptions.blank(buffer));
        buffer.replace(position, position, LispString.concat(LispString.of(before), text, LispString.of(after)));
    }

    /** A patch is never refused, which would lose the text that it carries. */
    private boolean refusesSpace(CellEdit edit) {
        if (edit instanceof Patch || !buffer.isTrue(DrawingOptions.SPACE_OUT_OF_BOUNDS)) return false;
        refusal = "space";
        return true;
    }

    private static boolean isEmpty(CellWalk walk) {
        int c = walk.character();
        return walk.length() == 1 && (c == ' ' || c == '\t' || c == Braille.BLANK);
    }
}
