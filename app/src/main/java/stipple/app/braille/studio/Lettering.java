package stipple.app.braille.studio;

import static stipple.app.braille.studio.SelectionCommands_Calls.brailleDeselect;
import static stipple.core.edit.undo.UndoAmalgamation_Calls.undoAutoAmalgamate;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.toLispString;

import java.util.function.Function;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.surface.Cell;
import stipple.app.braille.surface.CellColor;
import stipple.app.braille.surface.DrawingOptions;
import stipple.app.braille.surface.Patch;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.text.CharWidth;

/** Typing on a canvas, which overwrites cells and never shifts what is beside or below them. */
@Feature("braille")
final class Lettering {
    private static final String MAP = "braille-mode-map: ";
    private static final String REMAP = MAP + "<remap> ";
    private static final int LONGEST_RUN = 10_000;

    private final Lisp lisp;
    private final Buffers buffers;

    Lettering(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Put point in COLUMN of ROW, both counted from 0. Lines are added and padded as needed. */
    @Defun
    void brailleGotoCell(int column, int row) {
        if (!TextCanvas.hasCell(new Dot(column, row))) throw LispError.argsOutOfRange(column, row);
        goTo(new Dot(column, row));
        sketch().labelColumn = column;
    }

    /** Write TEXT over the cells from that of dot X, Y on, in `braille-color'. Each of its lines starts in that column. */
    @Defun
    void brailleDrawText(int x, int y, LispString text) {
        if (!TextCanvas.EVERYWHERE.contains(x, y)) throw LispError.argsOutOfRange(x, y);
        write(new Dot(x, y).cell(), text);
    }

    /** Type the character, COUNT times, over what is at point or in the cell just clicked. */
    @Command(value = "*p", keys = REMAP + "<self-insert-command>")
    void brailleSelfInsert(int count) {
        if (lisp.isTrue(DotCursor.MODE)) throw LispError.userError("q leaves the dot cursor, and then keys type");
        if (!(lisp.value("last-command-event") instanceof Long typed) || !Character.isValidCodePoint(typed.intValue()))
            return;
        undoAutoAmalgamate(lisp);
        String text = Character.toString(typed.intValue()).repeat(Math.max(0, Math.min(LONGEST_RUN, count)));
        if (CharWidth.of(typed.intValue()) == 0) buffers.current().insert(text);
        else type(LispString.of(text));
    }

    /** Write the text that the terminal pasted in EVENT over what is at point. */
    @Command(value = "*e", keys = REMAP + "<xterm-paste>")
    void braillePasteText(Object event) {
        type(toLispString(cadr(event)));
    }

    /** Finish the curve or polygon that is being drawn; or else go down COUNT rows, to where the typing began. */
    @Command(
            value = "*p",
            keys = {REMAP + "<newline>", REMAP + "<newline-and-indent>", REMAP + "<electric-newline-and-maybe-indent>"})
    void brailleNewline(int count) {
        if (sketch().finishGesture()) return;
        int row = place().y() + Math.max(0, Math.min(LONGEST_RUN, count));
        goTo(new Dot(sketch().labelColumn, row));
    }

    /** Go to the next tab stop, passing over what is there. */
    @Command(value = "*", keys = REMAP + "<indent-for-tab-command>")
    void brailleTab() {
        int width = Math.max(1, Math.min(LONGEST_RUN, lisp.intValue("tab-width")));
        Dot place = place();
        goTo(place.plus(width - place.x() % width, 0));
    }

    /** Blank the COUNT cells before point, and go back over them. */
    @Command(
            value = "*p",
            keys = {REMAP + "<delete-backward-char>", REMAP + "<backward-delete-char-untabify>"})
    void brailleBlankBackward(int count) {
        Dot end = place();
        Dot start = end.plus(-Math.max(0, Math.min(end.x(), count)), 0);
        Function<Dot, Cell> cells = canvas().reader();
        while (cells.apply(start).isContinued()) start = start.plus(-1, 0);
        blank(start, end.x() - start.x());
    }

    /** Blank COUNT cells from point on. */
    @Command(
            value = "*p",
            keys = {REMAP + "<delete-char>", REMAP + "<delete-forward-char>"})
    void brailleBlankForward(int count) {
        blank(place(), Math.min(LONGEST_RUN, count));
    }

    private void blank(Dot start, int columns) {
        Patch patch = new Patch();
        for (int i = 0; i < columns; i++) patch.put(start.plus(i, 0), Cell.EMPTY);
        canvas().apply(patch);
        goTo(start);
    }

    private void type(LispString text) {
        brailleDeselect(lisp);
        goTo(write(place(), text));
    }

    /** Returns the cell after the last that it wrote. */
    private Dot write(Dot start, LispString text) {
        TextCanvas canvas = canvas();
        String color = DrawingOptions.color(buffers.current());
        Function<Dot, Cell> old = canvas.reader();
        Patch patch = new Patch();
        Dot end = start;
        int row = start.y();
        for (Cell[] cells : canvas.rowsOf(text)) {
            end = new Dot(start.x(), row++);
            for (Cell cell : cells) {
                boolean asGiven = cell.isContinued() || !cell.color().equals(CellColor.NONE);
                patch.put(
                        end,
                        asGiven
                                ? cell
                                : new Cell(
                                        cell.character(),
                                        cell.marks(),
                                        old.apply(end)
                                                .inked(cell.character(), color)
                                                .color()));
                end = end.plus(1, 0);
            }
        }
        // A canvas drops blanks at a line's end, and ends a new line; typing does neither.
        if (patch.rows().size() == 1)
            canvas.reach(Math.min(end.x(), Braille.column(TextCanvas.EVERYWHERE.right())), start.y());
        canvas.apply(patch);
        return end;
    }

    /** The cell that typing goes to. Typing anywhere but where it left off starts a new label. */
    private Dot place() {
        Sketch sketch = sketch();
        Dot clicked = sketch.clickedCell(buffers.current());
        Dot place = clicked != null
                ? clicked
                : canvas().dotAt(buffers.current().point()).cell();
        if (!place.equals(sketch.typedTo))
            sketch.labelColumn = clicked != null || Tool.of(buffers.current()) == Tool.TEXT ? place.x() : 0;
        return place;
    }

    private void goTo(Dot wanted) {
        Dot place = new Dot(Math.min(wanted.x(), Braille.column(TextCanvas.EVERYWHERE.right())), wanted.y());
        buffers.current().setPoint(canvas().reach(place.x(), place.y()));
        sketch().typedTo = place;
        sketch().forgetClick();
    }

    private Sketch sketch() {
        return Sketch.of(buffers.current());
    }

    private TextCanvas canvas() {
        return new TextCanvas(lisp, buffers.current());
    }
}
