package stipple.app.braille.studio;

import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;

import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.display.Posn;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.Clicks;
import stipple.core.loop.DragTracker;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Moving the view of a canvas. */
@Feature("braille")
final class Panning {
    private final Lisp lisp;
    private final Windows windows;
    private final DragTracker drags;

    Panning(Lisp lisp, Windows windows, DragTracker drags) {
        this.lisp = lisp;
        this.windows = windows;
        this.drags = drags;
    }

    /** Drag the canvas along with the pointer, from the press EVENT until the button is released. */
    @Command(value = "e", keys = "braille-mode-map: <down-mouse-2>")
    void brailleEPan(Object event) {
        Window window = windows.live(car(cadr(event)));
        windows.select(window, true);
        if (!Clicks.isPress(event)) return;
        Posn press = Clicks.start(lisp, event);
        Viewport view = Viewport.of(lisp, window);
        drags.follow(event, DragTracker.Motions.LATEST, place -> {
            int columns = press.screenColumn() - place.screenColumn();
            int rows = press.screenRow() - place.screenRow();
            showFrom(window, view, columns, rows);
            return false;
        });
    }

    /** Move the view of the selected window COLUMNS to the right and ROWS down, as far as the text goes down. */
    @Command("nColumns to the right: \nnRows down: ")
    void braillePan(int columns, int rows) {
        int most = TextCanvas.EVERYWHERE.right();
        showFrom(
                windows.selected(),
                Viewport.of(lisp, windows.selected()),
                Math.max(-most, Math.min(most, columns)),
                Math.max(-most, Math.min(most, rows)));
    }

    private void showFrom(Window window, Viewport view, int columns, int rows) {
        Buffer buffer = window.buffer();
        Dot corner = TextCanvas.EVERYWHERE.nearest(
                view.zoomed()
                        ? view.dots().topLeft().plus(columns / Viewport.ZOOM_COLUMNS, rows)
                        : view.dots().topLeft().plus(columns * Braille.DOTS_ACROSS, rows * Braille.DOTS_DOWN));
        if (view.zoomed()) {
            Sketch sketch = Sketch.of(buffer);
            sketch.zoomCorner = corner;
            sketch.cursor = Viewport.of(lisp, window).dots().nearest(sketch.cursor);
            return;
        }
        TextCanvas canvas = new TextCanvas(lisp, buffer);
        window.setStart(buffer.lineStart(canvas.rowStart(corner.cell().y())), true);
        window.setHscroll(corner.cell().x(), true);
        // Redisplay would scroll back to a point that is out of view.
        Dot point = Viewport.unzoomed(lisp, window)
                .dots()
                .nearest(canvas.dotAt(window.point()))
                .cell();
        window.setPoint(canvas.positionOf(point.x(), point.y()));
        window.setHscroll(corner.cell().x(), true);
    }
}
