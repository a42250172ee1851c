package stipple.app.braille.studio;

import static stipple.app.braille.studio.BrailleMode_Calls.brailleMode;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.DrawingOptions;
import stipple.app.braille.surface.Ink;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Drawing from the keyboard, one dot at a time, and the zoomed view that follows the dot cursor. */
@Feature("braille")
final class DotCursor {
    static final String MODE = "braille-dot-cursor-mode";
    static final String ZOOM_MODE = "braille-zoom-mode";

    private static final String MAP = MODE + "-map: ";
    private static final int WHEEL_DOTS = 4;

    private final Lisp lisp;
    private final Windows windows;
    private final Buffers buffers;
    private final Gestures gestures;
    /** The undo list as the pen's last move left it. */
    private Object undoAfterMove = NIL;

    private boolean startedByZoom;

    DotCursor(Lisp lisp, Windows windows, Buffers buffers, Gestures gestures) {
        this.lisp = lisp;
        this.windows = windows;
        this.buffers = buffers;
        this.gestures = gestures;
    }

    /**
     * Draw from the keyboard. The arrows move a cursor by single dots. SPC turns the dot on or off. RET puts the tool
     * down, and lifts it again; e does so with the eraser. q returns to ordinary editing.
     */
    @MinorMode(keys = "braille-mode-map: C-c d", map = "<remap> <self-insert-command> = undefined")
    void brailleDotCursorMode(boolean on) {
        Sketch sketch = Sketch.of(buffers.current());
        sketch.dropGesture();
        startedByZoom = false;
        if (!on) {
            if (lisp.isTrue(ZOOM_MODE)) DotCursor_Calls.brailleZoomMode(lisp, -1);
            releaseSideways();
            return;
        }
        if (!lisp.isTrue(BrailleMode.NAME)) brailleMode(lisp, 1);
        if (windows.selected().shows(buffers.current())
                && !Viewport.of(lisp, windows.selected()).dots().contains(sketch.cursor.x(), sketch.cursor.y()))
            sketch.cursor = new TextCanvas(lisp, buffers.current())
                    .dotAt(buffers.current().point());
        if (isSymbol(lisp.value("this-command"), MODE))
            lisp.message("Arrows move, SPC flips a dot, RET puts the tool down or lifts it, q quits");
    }

    /**
     * Show each dot as a block of cells, around the last dot drawn, so that a mouse which tells only cells reaches every
     * dot. The wheel and the dot cursor move the view.
     */
    @MinorMode(
            keys = "braille-mode-map: C-c z",
            map = {"<wheel-up> = braille-zoom-scroll-down", "<wheel-down> = braille-zoom-scroll-up"})
    void brailleZoomMode(boolean on) {
        if (on) {
            Sketch sketch = Sketch.of(buffers.current());
            Window window = windows.selected();
            // The view stays at the window's own corner if the cursor can be seen from there.
            sketch.zoomCorner = window.shows(buffers.current())
                    ? Viewport.unzoomed(lisp, window).dots().topLeft()
                    : new Dot(0, 0);
            Dot cursor = Viewport.unzoomed(lisp, window).dots().nearest(sketch.cursor);
            if (!lisp.isTrue(MODE)) {
                DotCursor_Calls.brailleDotCursorMode(lisp, 1);
                startedByZoom = true;
            }
            sketch.cursor = cursor;
            DotBox view = Viewport.of(lisp, window).dots();
            if (!view.contains(cursor.x(), cursor.y())) {
                Dot corner = TextCanvas.EVERYWHERE.nearest(cursor.plus(-view.width() / 2, -view.height() / 2));
                sketch.zoomCorner = DotBox.cellAround(corner).topLeft();
            }
        } else if (startedByZoom) DotCursor_Calls.brailleDotCursorMode(lisp, -1);
        else if (lisp.isTrue(MODE)) move(0, 0);
    }

    /** Scroll the zoomed view to show dots further down. */
    @Command
    void brailleZoomScrollUp() {
        scrollZoom(WHEEL_DOTS);
    }

    /** Scroll the zoomed view to show dots further up. */
    @Command
    void brailleZoomScrollDown() {
        scrollZoom(-WHEEL_DOTS);
    }

    /** Move the dot cursor COUNT dots to the right. */
    @Command(
            value = "p",
            keys = {MAP + "<right>", MAP + "C-f"})
    void brailleDotRight(int count) {
        step(count, 0);
    }

    /** Move the dot cursor COUNT dots to the left. */
    @Command(
            value = "p",
            keys = {MAP + "<left>", MAP + "C-b"})
    void brailleDotLeft(int count) {
        step(-count, 0);
    }

    /** Move the dot cursor COUNT dots up. */
    @Command(
            value = "p",
            keys = {MAP + "<up>", MAP + "C-p"})
    void brailleDotUp(int count) {
        step(0, -count);
    }

    /** Move the dot cursor COUNT dots down. */
    @Command(
            value = "p",
            keys = {MAP + "<down>", MAP + "C-n"})
    void brailleDotDown(int count) {
        step(0, count);
    }

    /** Move the dot cursor to X, Y. */
    @Command(value = "nDot x: \nnDot y: ", keys = MAP + "g")
    void brailleGotoDot(int x, int y) {
        Dot cursor = Sketch.of(buffers.current()).cursor;
        move((long) x - cursor.x(), (long) y - cursor.y());
    }

    /** With the pen, turn the dot at the cursor on or off. With another tool, put it down or lift it. */
    @Command(value = "*", keys = MAP + "SPC")
    void brailleToggleDot() {
        Sketch sketch = Sketch.of(buffers.current());
        if (sketch.gesture != null || Tool.of(buffers.current()) != Tool.PEN) togglePen(false);
        else
            gestures.begin(
                            Tool.PEN,
                            sketch.cursor,
                            new TextCanvas(lisp, buffers.current()).isSet(sketch.cursor),
                            Gestures.Aim.DOTS,
                            TextCanvas.EVERYWHERE)
                    .finish();
    }

    /** Clear the dots under the brush at the dot cursor. */
    @Command(
            value = "*",
            keys = {MAP + "DEL", MAP + "C-d", MAP + "<deletechar>"})
    void brailleClearDot() {
        Tool tool = Tool.of(buffers.current());
        if (tool != Tool.BOX && tool != Tool.ERASER) tool = Tool.PEN;
        gestures.begin(tool, Sketch.of(buffers.current()).cursor, true, Gestures.Aim.DOTS, TextCanvas.EVERYWHERE);
    }

    /** Put the tool down at the dot cursor, so that moving draws; or lift it, which finishes a shape. */
    @Command(value = "*", keys = MAP + "RET")
    void brailleTogglePen() {
        togglePen(false);
    }

    /** Put the eraser down at the dot cursor, so that moving erases; or lift it. */
    @Command(value = "*", keys = MAP + "e")
    void brailleToggleEraser() {
        togglePen(true);
    }

    /** Drop the shape that is being drawn; or if there is none, leave the dot cursor. */
    @Command(keys = MAP + "q")
    void brailleDotCursorQuit() {
        Sketch sketch = Sketch.of(buffers.current());
        if (sketch.gesture == null) DotCursor_Calls.brailleDotCursorMode(lisp, -1);
        sketch.dropGesture();
    }

    private void togglePen(boolean erase) {
        Sketch sketch = Sketch.of(buffers.current());
        Gesture gesture = sketch.gesture;
        sketch.gesture = null;
        sketch.waitsForMouse = false;
        if (gesture != null) {
            if (!gesture.lift()) return;
            gesture.press(sketch.cursor);
            sketch.gesture = gesture;
        } else {
            Tool tool = Tool.of(buffers.current());
            Object undoBefore = lisp.value(UndoRecorder.UNDO_LIST);
            Gesture begun = gestures.begin(tool, sketch.cursor, erase, Gestures.Aim.DOTS, TextCanvas.EVERYWHERE);
            if (!tool.isInstant() || (erase && tool != Tool.FILL)) sketch.gesture = begun;
            noteUndo(undoBefore);
            if (tool == Tool.TEXT && !erase) DotCursor_Calls.brailleDotCursorMode(lisp, -1);
        }
    }

    /** Box lines, ASCII and text step by cells, which are all that they can tell apart. */
    private void step(long dx, long dy) {
        Tool tool = Tool.of(buffers.current());
        boolean cells = tool == Tool.BOX || tool == Tool.TEXT || DrawingOptions.ink(buffers.current()) == Ink.ASCII;
        move(cells ? dx * Braille.DOTS_ACROSS : dx, cells ? dy * Braille.DOTS_DOWN : dy);
    }

    private void move(long dx, long dy) {
        Sketch sketch = Sketch.of(buffers.current());
        int farthest = TextCanvas.EVERYWHERE.bottom();
        Dot wanted = sketch.cursor.plus(
                (int) Math.max(-farthest, Math.min(farthest, dx)), (int) Math.max(-farthest, Math.min(farthest, dy)));
        sketch.cursor = reveal(TextCanvas.EVERYWHERE.nearest(wanted));
        if (sketch.gesture == null) return;
        // The moves of one stroke are one step of undo, so the boundary since the last is taken out.
        if (lisp.value(UndoRecorder.UNDO_LIST) instanceof Cons newest
                && newest.car == NIL
                && newest.cdr == undoAfterMove) lisp.set(UndoRecorder.UNDO_LIST, undoAfterMove);
        Object undoBefore = lisp.value(UndoRecorder.UNDO_LIST);
        sketch.gesture.moveTo(sketch.cursor);
        if (undoBefore != undoAfterMove || lisp.value(UndoRecorder.UNDO_LIST) != undoBefore) noteUndo(undoBefore);
    }

    private void noteUndo(Object before) {
        Object now = lisp.value(UndoRecorder.UNDO_LIST);
        undoAfterMove = now != before ? now : NIL;
    }

    /** Scrolls to show the dot. A window cannot start below the buffer's end, so the dot returned may be short of it. */
    private Dot reveal(Dot dot) {
        Window window = windows.selected();
        Buffer buffer = buffers.current();
        if (!window.shows(buffer)) return dot;
        TextCanvas canvas = new TextCanvas(lisp, buffer);
        DotBox view = Viewport.unzoomed(lisp, window).dots();
        Dot inside = view.nearest(dot).cell();
        Dot corner = view.topLeft()
                .cell()
                .plus(dot.cell().x() - inside.x(), dot.cell().y() - inside.y());
        if (dot.cell().y() != inside.y()) window.setStart(buffer.lineStart(canvas.rowStart(corner.y())), true);
        if (dot.cell().x() != inside.x()) window.setHscroll(corner.x(), true);
        Dot reached = Viewport.unzoomed(lisp, window).dots().nearest(dot);
        Sketch sketch = Sketch.of(buffer);
        Dot seen = Viewport.of(lisp, window).dots().nearest(reached);
        sketch.zoomCorner = sketch.zoomCorner.plus(reached.x() - seen.x(), reached.y() - seen.y());
        return reached;
    }

    /** Keeps the view, but lets point bring it back to the left again. */
    private void releaseSideways() {
        Window window = windows.selected();
        if (!window.shows(buffers.current())) return;
        long columns = window.hscroll();
        window.setHscroll(0, true);
        window.setHscroll(columns, false);
    }

    private void scrollZoom(int dots) {
        Sketch sketch = Sketch.of(buffers.current());
        DotBox view = Viewport.of(lisp, windows.selected()).dots();
        reveal(TextCanvas.EVERYWHERE.nearest(
                new Dot(sketch.cursor.x(), (dots > 0 ? view.bottom() : view.top()) + dots)));
        sketch.cursor = Viewport.of(lisp, windows.selected()).dots().nearest(sketch.cursor);
    }
}
