package stipple.app.braille.draw;

import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toInt;

import java.util.List;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.canvas.Figure;
import stipple.app.braille.surface.Brush;
import stipple.app.braille.surface.CanvasFill;
import stipple.app.braille.surface.DotSelection;
import stipple.app.braille.surface.DrawingOptions;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;

/**
 * The tools as Lisp functions. Coordinates are dots, from 0 at the top left of the accessible part of the current
 * buffer; a character is two dots wide and four high.
 */
@Feature("braille")
final class DrawingFunctions {
    /** The most dots that the box around one shape may hold. */
    private static final long LARGEST_AREA = 400_000_000;

    private final Lisp lisp;
    private final Buffers buffers;

    DrawingFunctions(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Return t if the dot at X, Y is set. */
    @Defun
    boolean brailleDotP(int x, int y) {
        return TextCanvas.EVERYWHERE.contains(x, y) && canvas().isSet(new Dot(x, y));
    }

    /**
     * Mark X, Y with the brush, or with ERASE clear it. Coordinates are dots, from 0 at the top left of the accessible
     * text. Lines are added and padded as needed; dots that fall on text are left out.
     */
    @Defun
    void brailleDrawDot(int x, int y, @Opt boolean erase) {
        DrawingFunctions_Calls.brailleDrawLine(lisp, x, y, x, y, erase);
    }

    /** Set the one dot at XY, a pair (X . Y), whatever the brush. With ERASE, clear it. */
    @Defun
    void brailleOntoDotXy(Object xy, @Opt boolean erase) {
        DotSet dots = new DotSet();
        Dot dot = toDot(xy);
        dots.dot(dot.x(), dot.y());
        canvas().draw(dots, erase);
    }

    /** Add the dots BITS, from 0 to 255, to the cell at buffer POSITION. With ERASE, clear them. */
    @Defun
    void brailleOnto(long position, int bits, @Opt boolean erase) {
        buffers.current().checkRange(position, position);
        if (bits < 0 || bits > Braille.ALL_DOTS) throw LispError.argsOutOfRange(bits, 0, Braille.ALL_DOTS);
        Dot cell = canvas().dotAt(position).cell();
        DotSet dots = new DotSet();
        dots.addCell(cell.x(), cell.y(), bits);
        canvas().draw(dots, erase);
    }

    /** Draw an unbroken line with the brush through POINTS, a list of (X . Y). With ERASE, clear it. */
    @Defun
    void brailleDrawStroke(List<Object> points, @Opt boolean erase) {
        if (!points.isEmpty()) draw(Figure.through(toDots(points)), erase);
    }

    /** Draw a line with the brush from dot X0, Y0 to dot X1, Y1. With ERASE, clear it. */
    @Defun
    void brailleDrawLine(int x0, int y0, int x1, int y1, @Opt boolean erase) {
        draw(Figure.line(dot(x0, y0), dot(x1, y1)), erase);
    }

    /** Draw the rectangle with corners at dots X0, Y0 and X1, Y1: solid if FILLED. With ERASE, clear it. */
    @Defun
    void brailleDrawRectangle(int x0, int y0, int x1, int y1, @Opt boolean filled, boolean erase) {
        draw(Figure.rectangle(box(dot(x0, y0), dot(x1, y1)), filled), erase);
    }

    /** Draw the ellipse within the corners X0, Y0 and X1, Y1, in dots: solid if FILLED. With ERASE, clear it. */
    @Defun
    void brailleDrawEllipse(int x0, int y0, int x1, int y1, @Opt boolean filled, boolean erase) {
        draw(Figure.ellipse(box(dot(x0, y0), dot(x1, y1)), filled), erase);
    }

    /**
     * Fill the empty area around dot X, Y, as far as the text's last line and its widest one reach. With ERASE, clear
     * the solid area around it.
     */
    @Defun
    void brailleFloodFill(int x, int y, @Opt boolean erase) {
        TextCanvas canvas = canvas();
        CanvasFill.fill(canvas, Brush.of(buffers.current(), canvas.extent()), dot(x, y), erase, lisp::pollQuit);
    }

    /**
     * Draw a box line from the cell of dot X0, Y0 to that of X1, Y1, joining the box lines that it meets. Corners are
     * round if ROUNDED or braille-rounded-corners is non-nil. With ERASE, clear the box lines on its way.
     */
    @Defun
    void brailleDrawBoxLine(int x0, int y0, int x1, int y1, @Opt boolean rounded, boolean erase) {
        box(dot(x0, y0), dot(x1, y1));
        brush().boxLines(dot(x0, y0), dot(x1, y1), rounded || lisp.isTrue(DrawingOptions.ROUNDED), erase)
                .forEach(canvas()::apply);
    }

    /** Move the dots within the corners X0, Y0 and X1, Y1 by DX dots to the right and DY down. */
    @Defun
    void brailleMoveDots(int x0, int y0, int x1, int y1, int dx, int dy) {
        Dot offset = dot(dx, dy);
        select(x0, y0, x1, y1).move(offset.x(), offset.y());
    }

    /** Copy the dots within the corners X0, Y0 and X1, Y1 to DX dots to the right and DY down. */
    @Defun
    void brailleCopyDots(int x0, int y0, int x1, int y1, int dx, int dy) {
        Dot offset = dot(dx, dy);
        DotSelection selection = select(x0, y0, x1, y1);
        selection.copy();
        selection.move(offset.x(), offset.y());
    }

    /** Mirror the dots within the corners X0, Y0 and X1, Y1 from left to right; or if VERTICALLY, from top to bottom. */
    @Defun
    void brailleFlipDots(int x0, int y0, int x1, int y1, @Opt boolean vertically) {
        select(x0, y0, x1, y1).repose(pose -> pose.flipped(vertically));
    }

    private DotSelection select(int x0, int y0, int x1, int y1) {
        return new DotSelection(canvas(), box(dot(x0, y0), dot(x1, y1)), true);
    }

    void draw(Figure figure, boolean erase) {
        checkSize(DotBox.around(figure.path()));
        canvas().apply(erase ? brush().erase(figure, false, false) : brush().draw(figure));
    }

    Brush brush() {
        return Brush.of(buffers.current(), TextCanvas.EVERYWHERE);
    }

    TextCanvas canvas() {
        return new TextCanvas(lisp, buffers.current());
    }

    private static DotBox box(Dot from, Dot to) {
        return checkSize(DotBox.between(from, to));
    }

    private static DotBox checkSize(DotBox box) {
        if (Math.max(100L, Math.max(box.width(), box.right())) * box.height() > LARGEST_AREA)
            throw LispError.error("The shape is too large: " + box.width() + " by " + box.height() + " dots");
        return box;
    }

    static List<Dot> toDots(List<Object> pairs) {
        List<Dot> dots = pairs.stream().map(DrawingFunctions::toDot).toList();
        if (!dots.isEmpty()) checkSize(DotBox.around(dots));
        return dots;
    }

    private static Dot toDot(Object pair) {
        return dot(toInt(car(pair)), toInt(cdr(pair) instanceof Cons rest ? rest.car : cdr(pair)));
    }

    /** A dot may lie left of or above the canvas, so that a shape can be partly on it. */
    static Dot dot(int x, int y) {
        if (Math.abs((long) x) > TextCanvas.EVERYWHERE.right() || Math.abs((long) y) > TextCanvas.EVERYWHERE.bottom())
            throw LispError.argsOutOfRange(x, y);
        return new Dot(x, y);
    }
}
