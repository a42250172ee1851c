package stipple.app.printing;

import static stipple.core.lisp.Values.toInt;

import stipple.core.canvas.CellSize;
import stipple.core.lisp.Lisp;

/** The size of a picture that is to be inserted in a buffer. */
public final class WindowRoom {
    private WindowRoom() {}

    /** What the selected window shows without continuing or scrolling; in batch, 80x24. */
    public static CellSize of(Lisp lisp) {
        if (lisp.host().batch()) return CellSize.DEFAULT;
        return new CellSize(
                Math.max(1, toInt(lisp.call("window-body-width")) - 1),
                Math.max(1, toInt(lisp.call("window-body-height")) - 1));
    }
}
