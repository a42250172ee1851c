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
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** What can be done with what the select tool has marked. */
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
     * On while there is a selection. The arrows move it, c leaves a copy behind, h and v flip it, r and R turn it, + and - scale it, M-w copies it, C-w cuts it, DEL erases it, and RET or q lets go of it.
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
        lisp.message("Drag or arrows move, M-w copies, h v flip, r turns, + - scale, DEL, RET lets go");
    }

    /** Select the dots, lines and text within the corners X0, Y0 and X1, Y1, as the select tool does. */
    @Defun
    void brailleSelect(int x0, int y0, int x1, int y1) {
        DotBox box = DotBox.between(
                TextCanvas.EVERYWHERE.nearest(new Dot(x0, y0)), TextCanvas.EVERYWHERE.nearest(new Dot(x1, y1)));
        select(new DotSelection(new TextCanvas(lisp, buffers.current()), box, false));
    }

    /** Let go of the selection. */
    @Command(keys = {MAP + "RET", MAP + "q"})
    void brailleDeselect() {
        if (lisp.isTrue(MODE)) SelectionCommands_Calls.brailleSelectionMode(lisp, -1);
    }

    /** Move the selection COUNT dots to the right; or cells, if it holds characters. */
    @Command(
            value = "*p",
            keys = {MAP + "<right>", MAP + "C-f"})
    void brailleSelectionRight(int count) {
        step(limited(count), 0);
    }

    /** Move the selection COUNT dots to the left; or cells, if it holds characters. */
    @Command(
            value = "*p",
            keys = {MAP + "<left>", MAP + "C-b"})
    void brailleSelectionLeft(int count) {
        step(-limited(count), 0);
    }

    /** Move the selection COUNT dots up; or cells, if it holds characters. */
    @Command(
            value = "*p",
            keys = {MAP + "<up>", MAP + "C-p"})
    void brailleSelectionUp(int count) {
        step(0, -limited(count));
    }

    /** Move the selection COUNT dots down; or cells, if it holds characters. */
    @Command(
            value = "*p",
            keys = {MAP + "<down>", MAP + "C-n"})
    void brailleSelectionDown(int count) {
        step(0, limited(count));
    }

    /** Leave a copy of the selection where it is, when it is next moved. */
    @Command(keys = MAP + "c")
    void brailleSelectionCopy() {
        selection().copy();
        lisp.message("A copy stays here; now move the selection");
    }

    /** Mirror the selection from left to right. */
    @Command(value = "*", keys = MAP + "h")
    void brailleSelectionFlipHorizontally() {
        selection().repose(pose -> pose.flipped(false));
    }

    /** Mirror the selection from top to bottom. */
    @Command(value = "*", keys = MAP + "v")
    void brailleSelectionFlipVertically() {
        selection().repose(pose -> pose.flipped(true));
    }

    /** Turn the selection clockwise by a quarter, or by QUARTERS. Labels stay readable. */
    @Command(value = "*p", keys = MAP + "r")
    void brailleSelectionRotate(@Opt(1) int quarters) {
        selection().repose(pose -> pose.turned(quarters));
    }

    /** Turn the selection counterclockwise by a quarter, or by QUARTERS. */
    @Command(value = "*p", keys = MAP + "R")
    void brailleSelectionRotateBack(@Opt(1) int quarters) {
        SelectionCommands_Calls.brailleSelectionRotate(lisp, -(quarters % 4));
    }

    /** Make the selection FACTOR times as wide and as high. */
    @Command(value = "*nScale by: ", keys = MAP + "s")
    void brailleSelectionScale(double factor) {
        if (!(factor > 0 && Double.isFinite(factor))) throw LispError.userError("The factor must be above 0");
        selection().repose(pose -> pose.scaled(factor));
    }

    /** Double the size of the selection. */
    @Command(value = "*", keys = MAP + "+")
    void brailleSelectionEnlarge() {
        SelectionCommands_Calls.brailleSelectionScale(lisp, 2.0);
    }

    /** Halve the size of the selection. */
    @Command(value = "*", keys = MAP + "-")
    void brailleSelectionShrink() {
        SelectionCommands_Calls.brailleSelectionScale(lisp, 0.5);
    }

    /** Erase the selection. */
    @Command(
            value = "*",
            keys = {MAP + "DEL", MAP + "C-d", MAP + "<deletechar>"})
    void brailleSelectionErase() {
        selection().erase();
        SelectionCommands_Calls.brailleDeselect(lisp);
    }

    private void step(int across, int down) {
        Dot grain = selection().grain();
        selection().move(across * grain.x(), down * grain.y());
    }

    DotSelection selection() {
        DotSelection selection = Sketch.of(buffers.current()).selection;
        if (selection == null) throw LispError.userError("No dots are selected");
        return selection;
    }

    private static int limited(int count) {
        return Math.max(-FARTHEST_MOVE, Math.min(FARTHEST_MOVE, count));
    }
}
