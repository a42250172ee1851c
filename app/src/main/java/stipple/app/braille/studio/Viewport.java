package stipple.app.braille.studio;

import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.display.Posn;
import stipple.core.display.TextArea;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.Window;

/**
 * The part of a canvas that a window shows.
 *
 * @param left the column of the screen at which the canvas starts
 * @param dots the dots in view
 */
record Viewport(int left, int top, DotBox dots, boolean zoomed) {
    /** A zoomed dot is one row high, and so many columns make it square. */
    static final int ZOOM_COLUMNS = 2;

    static Viewport of(Lisp lisp, Window window) {
        Buffer buffer = window.buffer();
        if (!buffer.isTrue(DotCursor.ZOOM_MODE)) return unzoomed(lisp, window);
        Dot corner = Sketch.of(buffer).zoomCorner;
        Dot last = corner.plus(Math.max(1, window.bodyWidth() / ZOOM_COLUMNS) - 1, window.bodyHeight() - 1);
        return new Viewport(window.bodyLeft(), window.bodyTop(), DotBox.between(corner, last), true);
    }

    static Viewport unzoomed(Lisp lisp, Window window) {
        TextArea area = TextArea.of(window);
        int firstRow = new TextCanvas(lisp, window.buffer()).rowOf(window.start());
        int firstColumn = (int) Math.min(window.hscroll(), Braille.column(TextCanvas.EVERYWHERE.right()));
        return new Viewport(
                area.left(), area.top(), DotBox.ofCells(firstColumn, firstRow, area.width(), area.height()), false);
    }

    /** The dot under the pointer, in view or not. Where only the cell is known, it is one in the cell's middle. */
    Dot dotAt(Posn pointer) {
        int column = pointer.screenColumn() - left;
        int row = pointer.screenRow() - top;
        if (zoomed) return dots.topLeft().plus(Math.floorDiv(column, ZOOM_COLUMNS), row);
        Dot cell = dots.topLeft().plus(column * Braille.DOTS_ACROSS, row * Braille.DOTS_DOWN);
        if (pointer.withinX() < 0) return cell.plus(0, 1);
        return cell.plus(
                (int) (pointer.withinX() * Braille.DOTS_ACROSS), (int) (pointer.withinY() * Braille.DOTS_DOWN));
    }

    int screenColumn(Dot dot) {
        return left + (zoomed ? (dot.x() - dots.left()) * ZOOM_COLUMNS : Braille.column(dot.x() - dots.left()));
    }

    int screenRow(Dot dot) {
        return top + (zoomed ? dot.y() - dots.top() : Braille.row(dot.y() - dots.top()));
    }
}
