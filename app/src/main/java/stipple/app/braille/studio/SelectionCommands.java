package stipple.app.braille.studio;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cons;

import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.DotSelection;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** What can be done with the dots that the select tool has marked. */
@Feature("braille")
final class SelectionCommands {
    static final String MODE = "braille-selection-mode";

    private static final String MAP = MODE + "-map: ";
    private static final int FARTHEST_MOVE = 10_000;

    private final Lisp lisp;
    private final Buffers buffers;

    SelectionCommands(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /**
     * On while dots are selected. The arrows move them by single dots, c leaves a copy behind, h and v flip them, DEL
     * erases them, and RET or q lets go of them.
     */
    @MinorMode
    void brailleSelectionMode(boolean on) {
        if (!on) Sketch.of(buffers.current()).selection = null;
    }

    void select(DotSelection selection) {
        Sketch.of(buffers.current()).selection = selection;
        SelectionCommands_Calls.brailleSelectionMode(lisp, 1);
        // These keys must come before those of the dot cursor, whichever mode was used first.
        Object overriding = lisp.value("minor-mode-overriding-map-alist");
        if (assq(lisp.intern(MODE), overriding) == NIL)
            lisp.setLocal(
                    "minor-mode-overriding-map-alist",
                    cons(cons(lisp.intern(MODE), lisp.value(MODE + "-map")), overriding));
        lisp.message("Drag or arrows move, c copies, h and v flip, DEL erases, RET lets go");
    }

    /** Select the dots within the corners X0, Y0 and X1, Y1, as the select tool does. */
    @Defun
    void brailleSelect(int x0, int y0, int x1, int y1) {
        DotBox box = DotBox.between(
                TextCanvas.EVERYWHERE.nearest(new Dot(x0, y0)), TextCanvas.EVERYWHERE.nearest(new Dot(x1, y1)));
        select(new DotSelection(new TextCanvas(lisp, buffers.current()), box));
    }

    /** Let go of the selected dots. */
    @Command(keys = {MAP + "RET", MAP + "q"})
    void brailleDeselect() {
        if (lisp.isTrue(MODE)) SelectionCommands_Calls.brailleSelectionMode(lisp, -1);
    }

    /** Move the selected dots COUNT dots to the right. */
    @Command(
            value = "*p",
            keys = {MAP + "<right>", MAP + "C-f"})
    void brailleSelectionRight(int count) {
        selection().move(limited(count), 0);
    }

    /** Move the selected dots COUNT dots to the left. */
    @Command(
            value = "*p",
            keys = {MAP + "<left>", MAP + "C-b"})
    void brailleSelectionLeft(int count) {
        selection().move(-limited(count), 0);
    }

    /** Move the selected dots COUNT dots up. */
    @Command(
            value = "*p",
            keys = {MAP + "<up>", MAP + "C-p"})
    void brailleSelectionUp(int count) {
        selection().move(0, -limited(count));
    }

    /** Move the selected dots COUNT dots down. */
    @Command(
            value = "*p",
            keys = {MAP + "<down>", MAP + "C-n"})
    void brailleSelectionDown(int count) {
        selection().move(0, limited(count));
    }

    /** Leave a copy of the selected dots where they are, when they are next moved. */
    @Command(keys = MAP + "c")
    void brailleSelectionCopy() {
        selection().copy();
        lisp.message("A copy stays here; now move the selection");
    }

    /** Mirror the selected dots from left to right. */
    @Command(value = "*", keys = MAP + "h")
    void brailleSelectionFlipHorizontally() {
        selection().flip(false);
    }

    /** Mirror the selected dots from top to bottom. */
    @Command(value = "*", keys = MAP + "v")
    void brailleSelectionFlipVertically() {
        selection().flip(true);
    }

    /** Erase the selected dots. */
    @Command(
            value = "*",
            keys = {MAP + "DEL", MAP + "C-d", MAP + "<deletechar>"})
    void brailleSelectionErase() {
        selection().erase();
        SelectionCommands_Calls.brailleDeselect(lisp);
    }

    private DotSelection selection() {
        DotSelection selection = Sketch.of(buffers.current()).selection;
        if (selection == null) throw LispError.userError("No dots are selected");
        return selection;
    }

    private static int limited(int count) {
        return Math.max(-FARTHEST_MOVE, Math.min(FARTHEST_MOVE, count));
    }
}
