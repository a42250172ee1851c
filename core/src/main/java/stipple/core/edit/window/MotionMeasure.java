package stipple.core.edit.window;

import static stipple.core.edit.window.ScreenLines_Calls.countScreenLines;
import static stipple.core.edit.window.ScreenLines_Calls.verticalMotion;
import static stipple.core.lisp.value.Values.toInt;

import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.RowMeasure;

/** Measures for windows with the motion commands. */
@Adapter
final class MotionMeasure implements RowMeasure {
    private final Lisp lisp;

    MotionMeasure(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public int count(long from, long to) {
        return toInt(countScreenLines(lisp, from, to));
    }

    @Override
    public void move(int rows) {
        verticalMotion(lisp, rows);
    }
}
