package stipple.app.braille.studio;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toDouble;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.display.Posn;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Clicks;
import stipple.core.loop.DragTracker;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Drawing with the mouse. One command follows a drag from press to release, so that a stroke is one step of undo. */
@Feature("braille")
final class MouseDrawing {
    private final Lisp lisp;
    private final Windows windows;
    private final Gestures gestures;
    private final DragTracker drags;
    private final EditPath editPath;
    private final ToolStrip strip;

    MouseDrawing(Lisp lisp, Windows windows, Gestures gestures, DragTracker drags, EditPath editPath, ToolStrip strip) {
        this.strip = strip;
        this.lisp = lisp;
        this.windows = windows;
        this.gestures = gestures;
        this.drags = drags;
        this.editPath = editPath;
    }

    /** Draw with the current tool, from the press EVENT until the button is released. */
    @Command(value = "e", keys = "braille-mode-map: <down-mouse-1>")
    void brailleEStroke(Object event) {
        track(event, null, false);
    }

    /**
     * Erase along the pointer's path, from the press EVENT until the button is released. With the fill tool, clear the solid area under the pointer; with the box pen, erase box lines; with a filled rectangle or ellipse, clear that shape.
     */
    @Command(
            value = "e",
            keys = {"braille-mode-map: <down-mouse-3>", "braille-mode-map: C-<down-mouse-1>"})
    void brailleEStrokeErase(Object event) {
        track(event, null, true);
    }

    /** Draw a straight line from the press EVENT to the release, whatever the current tool. */
    @Command("e")
    void brailleELine(Object event) {
        track(event, Tool.LINE, false);
    }

    /** Set the one dot under the pointer of EVENT. */
    @Command("e")
    void brailleESingle(Object event) {
        Window window = selectWindowOf(event);
        setDot(window, Viewport.of(lisp, window).dotAt(new Posn(cadr(event))), false);
    }

    /**
     * Set the dot at XY, a pair (X . Y) of columns and rows from the top left of the selected window's text. Fractions choose the dot within the cell. With ERASE, clear it.
     */
    @Defun
    void brailleOntoXy(Object xy, @Opt boolean erase) {
        Window window = windows.selected();
        double x = toDouble(car(xy));
        double y = toDouble(cdr(xy));
        Dot dot = Viewport.unzoomed(lisp, window).dots().topLeft();
        if (!(x >= 0 && x < window.bodyWidth() && y >= 0 && y < window.bodyHeight()))
            throw LispError.argsOutOfRange(car(xy), cdr(xy));
        setDot(window, dot.plus((int) (x * Braille.DOTS_ACROSS), (int) (y * Braille.DOTS_DOWN)), erase);
    }

    private void setDot(Window window, Dot dot, boolean erase) {
        Sketch.of(window.buffer()).cursor = dot;
        DotSet dots = new DotSet();
        dots.dot(dot.x(), dot.y());
        new TextCanvas(lisp, window.buffer()).draw(dots, erase);
    }

    private Window selectWindowOf(Object event) {
        Window window = windows.live(car(cadr(event)));
        windows.select(window, true);
        return window;
    }

    private void track(Object press, @Nullable Tool given, boolean erase) {
        Window window = selectWindowOf(press);
        Posn pointer = new Posn(cadr(press));
        Tool tool = given != null ? given : Tool.of(window.buffer());
        // The release would clear a message or an error that came before it.
        if (strip.holds(window, pointer)) {
            follow(press, unused -> {});
            strip.click(window, pointer, erase);
            return;
        }
        boolean looksOnly = !erase && (tool == Tool.PICK || tool == Tool.SELECT);
        if (!looksOnly && editPath.isReadOnly(window.buffer(), window.point())) {
            follow(press, unused -> {});
            throw LispError.signal("buffer-read-only", window.buffer());
        }
        Sketch sketch = Sketch.of(window.buffer());
        if (window.buffer().isTrue(DotCursor.MODE) && !sketch.waitsForMouse) sketch.dropGesture();
        if (erase && sketch.finishGesture()) follow(press, unused -> {});
        else draw(press, window, tool, erase);
    }

    private void draw(Object press, Window window, Tool tool, boolean erase) {
        Sketch sketch = Sketch.of(window.buffer());
        Viewport view = Viewport.of(lisp, window);
        Posn pointer = new Posn(cadr(press));
        Dot start = view.dotAt(pointer);
        Gestures.Aim aim =
                view.zoomed() ? Gestures.Aim.DOTS : pointer.withinX() < 0 ? Gestures.Aim.CELLS : Gestures.Aim.PIXELS;
        DotBox clip = view.dots().intersection(TextCanvas.EVERYWHERE);
        sketch.cursor = clip.nearest(start);
        sketch.forgetClick();
        if (sketch.gesture != null) sketch.gesture.press(start);
        Gesture gesture = sketch.gesture != null ? sketch.gesture : gestures.begin(tool, start, erase, aim, clip);
        sketch.gesture = gesture;
        sketch.waitsForMouse = false;
        boolean[] moved = {false};
        try (Restore still = lisp.bind("auto-hscroll-mode", NIL)) {
            follow(press, posn -> {
                Dot dot = view.dotAt(posn);
                moved[0] |= !dot.cell().equals(start.cell());
                sketch.cursor = clip.nearest(dot);
                gesture.moveTo(dot);
            });
            sketch.gesture = null;
            sketch.waitsForMouse = gesture.lift();
            if (sketch.waitsForMouse) sketch.gesture = gesture;
            else if (!moved[0] && tool != Tool.TEXT) sketch.noteClick(window.buffer(), sketch.cursor.cell());
        } finally {
            if (!sketch.waitsForMouse) sketch.dropGesture();
            // The stroke may have made point's line long enough to scroll sideways.
            window.setHscroll(window.hscroll(), false);
        }
    }

    /** An event that is no press, such as a click, is a whole drag by itself. */
    private void follow(Object event, Consumer<Posn> visit) {
        if (!Clicks.isPress(event)) {
            visit.accept(Clicks.end(lisp, event));
            return;
        }
        drags.follow(event, DragTracker.Motions.ALL, place -> {
            visit.accept(place);
            return false;
        });
    }
}
