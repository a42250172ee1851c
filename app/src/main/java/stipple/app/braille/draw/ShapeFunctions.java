package stipple.app.braille.draw;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toInt;

import java.util.List;
import java.util.Random;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.Figure;
import stipple.app.braille.canvas.Spray;
import stipple.app.braille.freehand.CellStroke;
import stipple.app.braille.surface.DrawingOptions;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.value.LispError;

/** The tools that take more than two dots, or draw more than a line between them, as Lisp functions. */
@Feature("braille")
final class ShapeFunctions {
    private static final int WIDEST_SPRAY = 1000;
    private static final int MOST_CONTROLS = 100;

    private final DrawingFunctions drawing;
    private final Buffers buffers;
    private final Random random = new Random();

    ShapeFunctions(DrawingFunctions drawing, Buffers buffers) {
        this.drawing = drawing;
        this.buffers = buffers;
    }

    /**
     * Draw the Bezier curve from the first of POINTS, a list of (X . Y), to the last. Those between are its control points:
     * one for a quadratic curve, two for a cubic. With ERASE, clear it.
     */
    @Defun
    void brailleDrawCurve(List<Object> points, @Opt boolean erase) {
        if (points.size() > MOST_CONTROLS) throw LispError.error("A curve has at most " + MOST_CONTROLS + " points");
        if (!points.isEmpty()) drawing.draw(Figure.curve(DrawingFunctions.toDots(points)), erase);
    }

    /** Draw the polygon with the corners POINTS, a list of (X . Y): solid if FILLED. With ERASE, clear it. */
    @Defun
    void brailleDrawPolygon(List<Object> points, @Opt boolean filled, boolean erase) {
        if (!points.isEmpty()) drawing.draw(Figure.polygon(DrawingFunctions.toDots(points), filled), erase);
    }

    /** Draw an arrow from dot X0, Y0 with its tip at X1, Y1. With ERASE, clear it. */
    @Defun
    void brailleDrawArrow(int x0, int y0, int x1, int y1, @Opt boolean erase) {
        drawing.draw(Figure.arrow(DrawingFunctions.dot(x0, y0), DrawingFunctions.dot(x1, y1)), erase);
    }

    /** Spray a few dots at random around X, Y, within RADIUS dots; by default as the spray tool does. */
    @Defun
    void brailleSpray(int x, int y, @Opt Object radius) {
        int reach = radius == NIL ? Spray.radiusFor(DrawingOptions.brushSize(buffers.current())) : toInt(radius);
        if (reach < 0 || reach > WIDEST_SPRAY) throw LispError.argsOutOfRange(radius, 0, WIDEST_SPRAY);
        drawing.canvas().apply(drawing.brush().sized(1).draw(Spray.puff(DrawingFunctions.dot(x, y), reach, random)));
    }

    /** Draw freehand through CELLS, a list of (COLUMN . ROW), as the pen does for a mouse that tells only cells. */
    @Defun
    void brailleDrawFreehand(List<Object> cells) {
        if (cells.isEmpty()) return;
        List<Dot> places = DrawingFunctions.toDots(cells);
        CellStroke stroke = new CellStroke(places.get(0));
        places.forEach(stroke::add);
        drawing.draw(Figure.through(stroke.path()), false);
    }

    /** Erase dots, lines and text with the brush along POINTS, a list of (X . Y), as the eraser tool does. */
    @Defun
    void brailleErase(List<Object> points) {
        drawing.canvas().apply(drawing.brush().erase(Figure.through(DrawingFunctions.toDots(points)), false, true));
    }
}
