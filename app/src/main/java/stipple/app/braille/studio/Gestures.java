package stipple.app.braille.studio;

import static stipple.app.braille.studio.InkCommands_Calls.braillePickColor;
import static stipple.app.braille.studio.Lettering_Calls.brailleGotoCell;
import static stipple.app.braille.studio.SelectionCommands_Calls.brailleDeselect;
import static stipple.core.loop.Messages_Calls.currentMessage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.Figure;
import stipple.app.braille.canvas.Spray;
import stipple.app.braille.surface.Brush;
import stipple.app.braille.surface.CanvasFill;
import stipple.app.braille.surface.CellEdit;
import stipple.app.braille.surface.DotSelection;
import stipple.app.braille.surface.DrawingOptions;
import stipple.app.braille.surface.Ink;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.Windows;

/** Starts the gesture of a tool in the selected window, whether the mouse or the dot cursor makes it. */
final class Gestures {
    /** How exactly the pointer is known. */
    enum Aim {
        CELLS,
        PIXELS,
        /** Each dot is chosen on purpose, by keys or in the zoomed view. */
        DOTS
    }

    /** A click this many dots from a polygon's first corner closes it. */
    private static final int CLOSING_DISTANCE = 2;

    private final Lisp lisp;
    private final Windows windows;
    private final SelectionCommands selectionCommands;
    private final Random random = new Random();

    Gestures(Lisp lisp, Windows windows, SelectionCommands selectionCommands) {
        this.lisp = lisp;
        this.windows = windows;
        this.selectionCommands = selectionCommands;
    }

    /** Nothing is drawn outside the clip. */
    Gesture begin(Tool tool, Dot start, boolean erase, Aim aim, DotBox clip) {
        Buffer buffer = windows.selected().buffer();
        TextCanvas canvas = new TextCanvas(lisp, buffer);
        Brush brush = Brush.of(buffer, clip);
        boolean filled = buffer.isTrue(ToolCommands.FILLED);
        boolean coarse = aim == Aim.CELLS;
        Consumer<CellEdit> apply = edit -> {
            canvas.apply(edit);
            if (!canvas.refusal().isEmpty() && currentMessage(lisp) == null)
                lisp.message("braille: out of bounds (" + canvas.refusal() + ")");
        };
        boolean clearsArea = filled && (tool == Tool.RECTANGLE || tool == Tool.ELLIPSE);
        Function<Figure, CellEdit> paint = erase ? figure -> brush.erase(figure, coarse, false) : brush::draw;
        BiFunction<Function<List<Dot>, Figure>, Predicate<List<Dot>>, Gesture> shape =
                (figure, isComplete) -> new ShapeGesture(start, figure.andThen(paint), isComplete, apply);
        return switch (erase && tool != Tool.BOX && tool != Tool.FILL && !clearsArea ? Tool.ERASER : tool) {
            case PEN -> pen(start, aim, brush, apply);
            case ERASER ->
                Strokes.segments(
                        start,
                        (from, to) -> apply.accept(brush.erase(Figure.line(from, to), coarse, tool == Tool.ERASER)));
            case SPRAY ->
                Strokes.segments(
                        start,
                        (from, to) -> apply.accept(
                                brush.sized(1).draw(Spray.puff(to, Spray.radiusFor(brush.size()), random))));
            case BOX ->
                Strokes.segments(
                        start,
                        (from, to) -> brush.boxLines(from, to, buffer.isTrue(DrawingOptions.ROUNDED), erase)
                                .forEach(apply));
            case LINE -> shape.apply(dots -> Figure.line(start, dots.get(1)), dots -> true);
            case ARROW -> shape.apply(dots -> Figure.arrow(start, dots.get(1)), dots -> true);
            case RECTANGLE -> shape.apply(dots -> Figure.rectangle(DotBox.around(dots), filled), dots -> true);
            case ELLIPSE -> shape.apply(dots -> Figure.ellipse(DotBox.around(dots), filled), dots -> true);
            case CURVE -> shape.apply(Gestures::curve, dots -> dots.size() == 4);
            case POLYGON -> shape.apply(dots -> polygon(dots, filled), Gestures::isClosed);
            case FILL -> {
                DotBox bounds = Viewport.unzoomed(lisp, windows.selected())
                        .dots()
                        .union(Viewport.of(lisp, windows.selected()).dots());
                CanvasFill.fill(
                        canvas,
                        Brush.of(buffer, bounds.intersection(TextCanvas.EVERYWHERE)),
                        start,
                        erase,
                        lisp::pollQuit);
                yield unused -> {};
            }
            case TEXT -> {
                brailleGotoCell(
                        lisp,
                        clip.nearest(start).cell().x(),
                        clip.nearest(start).cell().y());
                yield unused -> {};
            }
            case PICK -> {
                braillePickColor(lisp, start.x(), start.y());
                yield unused -> {};
            }
            case SELECT -> select(canvas, start, coarse, clip);
        };
    }

    /** A line of ASCII needs its whole path, to know how each cell slants. */
    private static Gesture pen(Dot start, Aim aim, Brush brush, Consumer<CellEdit> apply) {
        if (aim == Aim.CELLS) return Strokes.fitted(start, brush, apply);
        if (aim == Aim.PIXELS || brush.ink() == Ink.ASCII) return Strokes.thin(start, brush, apply);
        return Strokes.segments(start, (from, to) -> apply.accept(brush.draw(Figure.line(from, to))));
    }

    /** The ends are placed first, and then the dots that bend it. */
    private static Figure curve(List<Dot> dots) {
        List<Dot> controls = new ArrayList<>(dots);
        controls.add(controls.remove(1));
        return Figure.curve(controls);
    }

    private static Figure polygon(List<Dot> dots, boolean filled) {
        return isClosed(dots) ? Figure.polygon(dots.subList(0, dots.size() - 1), filled) : Figure.polygon(dots, filled);
    }

    /** A polygon ends with a click on its first corner, or a second one on its last. */
    private static boolean isClosed(List<Dot> dots) {
        Dot last = dots.get(dots.size() - 1);
        return dots.size() > 2
                && (last.equals(dots.get(dots.size() - 2))
                        || DotBox.between(last, last)
                                .grown(CLOSING_DISTANCE)
                                .contains(dots.get(0).x(), dots.get(0).y()));
    }

    private Gesture select(TextCanvas canvas, Dot start, boolean coarse, DotBox clip) {
        DotSelection selection = Sketch.of(canvas.buffer()).selection;
        if (selection != null
                && selection.box().overlaps(coarse ? DotBox.cellAround(start) : DotBox.between(start, start)))
            return SelectionGestures.drag(start, selection);
        brailleDeselect(lisp);
        return SelectionGestures.mark(
                start, coarse, clip, box -> selectionCommands.select(new DotSelection(canvas, box, false)));
    }
}
