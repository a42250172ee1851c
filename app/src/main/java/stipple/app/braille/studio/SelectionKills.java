package stipple.app.braille.studio;

import static stipple.app.braille.studio.SelectionCommands_Calls.brailleSelectionErase;
import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLispString;

import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.Cutout;
import stipple.app.braille.surface.DotSelection;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Cutting, copying and pasting selections. A kill is plain lines with colours, which any buffer can yank. */
@Feature("braille")
public final class SelectionKills {
    private static final String MAP = SelectionCommands.MODE + "-map: ";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final SelectionCommands selections;
    /** The top left of the cell that each selection was copied from, so that it lands there in another frame. */
    private final Map<LispString, Dot> origins = new WeakHashMap<>();

    SelectionKills(Lisp lisp, Buffers buffers, Windows windows, SelectionCommands selections) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.selections = selections;
    }

    /** Put the selection in the kill ring. */
    @Command(keys = MAP + "M-w")
    void brailleSelectionSave() {
        DotSelection selection = selections.selection();
        Dot corner = selection.box().topLeft();
        Dot origin = DotBox.cellAround(corner).topLeft();
        LispString text = selection.cutout().text(lisp, corner.plus(-origin.x(), -origin.y()));
        origins.put(text, origin);
        killNew(lisp, text);
        if (!lisp.host().batch()) lisp.message("Copied; C-y pastes it here, or in another frame or file");
    }

    /** Put the selection in the kill ring, and erase it. */
    @Command(value = "*", keys = MAP + "C-w")
    void brailleSelectionKill() {
        SelectionKills_Calls.brailleSelectionSave(lisp);
        brailleSelectionErase(lisp);
    }

    /**
     * Paste the newest kill, or number WHICH, as a floating selection. It goes to the dot cursor or the cell just clicked;
     * else to where it was copied from, if that is in view; else to point.
     */
    @Command(value = "*p", keys = "braille-mode-map: <remap> <yank>")
    void brailleYank(@Opt(1) long which) {
        LispString text = toLispString(currentKill(lisp, which - 1));
        Dot place = placeFor(origins.get(text));
        SelectionKills_Calls.brailleFloatText(lisp, text, place.x(), place.y());
    }

    /** Replace the selection that was just pasted by the kill before it, or the one COUNT further back. */
    @Command(value = "*p", keys = MAP + "M-y")
    void brailleYankPop(@Opt(1) long count) {
        if (!isSymbol(lisp.value("last-command"), "braille-yank")
                && !isSymbol(lisp.value("last-command"), "braille-yank-pop"))
            throw LispError.userError("The previous command was not a paste");
        Object text = currentKill(lisp, count);
        Dot corner = TextCanvas.EVERYWHERE.nearest(selections.selection().box().topLeft());
        selections.selection().erase();
        SelectionKills_Calls.brailleFloatText(lisp, text, corner.x(), corner.y());
    }

    /**
     * Lay the lines of TEXT, with their colors, over the drawing as a floating selection, and choose the select tool. Its
     * corner is at dot X, Y; by default at the dot cursor, the cell just clicked, or point.
     */
    @Defun
    void brailleFloatText(LispString text, @Opt Object x, Object y) {
        TextCanvas canvas = new TextCanvas(lisp, buffers.current());
        Dot corner = x == NIL ? placeFor(null) : new Dot(toInt(x), toInt(y));
        if (!TextCanvas.EVERYWHERE.contains(corner.x(), corner.y())) throw LispError.argsOutOfRange(x, y);
        Cutout cutout = Cutout.of(canvas.rowsOf(text));
        if (!cutout.glyphs().isEmpty()) corner = DotBox.cellAround(corner).topLeft();
        DotSelection selection = DotSelection.floating(canvas, cutout, corner);
        lisp.set(ToolCommands.TOOL, lisp.intern(Tool.SELECT.lispName()));
        selections.select(selection);
    }

    private Dot placeFor(@Nullable Dot origin) {
        Buffer buffer = buffers.current();
        Sketch sketch = Sketch.of(buffer);
        if (buffer.isTrue(DotCursor.MODE)) return sketch.cursor;
        Dot clicked = sketch.clickedCell(buffer);
        if (clicked != null)
            return DotBox.ofCells(clicked.x(), clicked.y(), 1, 1).topLeft();
        Window window = windows.selected();
        boolean inView = origin != null
                && window.shows(buffer)
                && Tool.of(buffer) != Tool.TEXT
                && Viewport.unzoomed(lisp, window).dots().contains(origin.x(), origin.y());
        return origin != null && inView ? origin : new TextCanvas(lisp, buffer).dotAt(buffer.point());
    }
}
