package stipple.core.edit.window;

import static stipple.core.display.TextExtents_Calls.windowTextPixelSize;
import static stipple.core.edit.window.ScreenLines_Calls.verticalMotion;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toInt;

import stipple.core.declare.Adapter;
import stipple.core.display.Layouts;
import stipple.core.display.Row;
import stipple.core.display.TextLayout;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.RowMeasure;
import stipple.core.window.Window;

/** Measures for windows with the layout and the motion commands. */
@Adapter
final class MotionMeasure implements RowMeasure {
    private final Lisp lisp;
    private final Layouts layouts;

    MotionMeasure(Lisp lisp, Layouts layouts) {
        this.lisp = lisp;
        this.layouts = layouts;
    }

    @Override
    public int height(Window window, int most) {
        return toInt(cdr(windowTextPixelSize(lisp, window, NIL, NIL, NIL, (long) most)));
    }

    @Override
    public void move(int rows) {
        verticalMotion(lisp, rows);
    }

    @Override
    public Cell cursorOf(Window window) {
        TextLayout layout = layouts.of(window);
        Row row = layout.rowAt(window.point());
        return new Cell(
                window.bodyLeft()
                        + Math.max(0, Math.min(row.columnOf(row.cellOf(window.point())), window.bodyWidth() - 1)),
                window.bodyTop() + Math.max(0, layout.screenRow(window.point())));
    }
}
