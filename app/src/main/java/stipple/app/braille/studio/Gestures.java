package stipple.app.braille.studio;

import static stipple.app.braille.studio.SelectionCommands_Calls.brailleDeselect;
import static stipple.core.loop.Messages_Calls.currentMessage;

import java.util.function.Consumer;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.CanvasFill;
import stipple.app.braille.surface.CellEdit;
import stipple.app.braille.surface.DotSelection;
import stipple.app.braille.surface.DrawingOptions;
import stipple.app.braille.surface.Figure;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.Windows;

/** Starts the gesture of a tool in the selected window, whether the mouse or the dot cursor makes it. */
final class Gestures {
    private final Lisp lisp;
    private final Windows windows;
    private final SelectionCommands selectionCommands;

    Gestures(Lisp lisp, Windows windows, SelectionCommands selectionCommands) {
        this.lisp = lisp;
        this.windows = windows;
        this.selectionCommands = selectionCommands;
    }

    /** {@code coarse} says that the pointer tells only cells. Nothing is drawn outside the clip. */
    Gesture begin(Tool tool, Dot start, boolean erase, boolean coarse, DotBox clip) {
        Buffer buffer = windows.selected().buffer();

        TextCanvas canvas = new TextCanvas(lisp, buffer);
        int brush = DrawingOptions.brushSize(buffer);
        Consumer<CellEdit> apply = edit -> {
            canvas.apply(edit);
            if (!canvas.refusal().isEmpty() && currentMessage(lisp) == null)
                lisp.message("braille: out of bounds (" + canvas.refusal() + ")");
        };
        if (erase && tool != Tool.BOX && tool != Tool.FILL)
            return coarse
                    ? Strokes.cellEraser(start, brush, clip, apply)
                    : Strokes.pen(start, brush, true, clip, apply);
        return switch (tool) {
            case PEN -> Strokes.pen(start, brush, false, clip, apply);
            case BOX -> Strokes.boxPen(start, buffer.isTrue(DrawingOptions.ROUNDED), erase, clip, apply);
            case LINE, RECTANGLE, ELLIPSE ->
                new ShapeGesture(
                        start,
                        end -> Figure.valueOf(tool.name())
                                .dots(start, end, buffer.isTrue(ToolCommands.FILLED), brush, clip),
                        apply);
            case FILL -> {
                DotBox bounds = Viewport.unzoomed(lisp, windows.selected())
                        .dots()
                        .union(Viewport.of(lisp, windows.selected()).dots());
                canvas.draw(
                        CanvasFill.area(
                                canvas, start, bounds.intersection(TextCanvas.EVERYWHERE), erase, lisp::pollQuit),
                        erase);
                yield unused -> {};
            }
            case SELECT -> select(canvas, start, coarse, clip);
        };
    }

    private Gesture select(TextCanvas canvas, Dot start, boolean coarse, DotBox clip) {
        DotSelection selection = Sketch.of(canvas.buffer()).selection;
        if (selection != null && selection.box().contains(start.x(), start.y()))
            return SelectionGestures.drag(start, selection);
        brailleDeselect(lisp);
        return SelectionGestures.mark(
                start, coarse, clip, box -> selectionCommands.select(new DotSelection(canvas, box)));
    }
}
