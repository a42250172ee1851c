package stipple.app.braille.printing;

import stipple.app.braille.canvas.CellSize;
import stipple.core.display.TextArea;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.Windows;

/** The size of a picture that is to be inserted in a buffer. */
public final class WindowRoom {
    private WindowRoom() {}

    /** What the selected window shows without continuing or scrolling; in batch, 80x24. */
    public static CellSize of(Lisp lisp) {
        if (lisp.host().batch()) return CellSize.DEFAULT;
        TextArea area = TextArea.of(lisp.service(Windows.class).selected());
        return new CellSize(Math.max(1, area.width() - 1), Math.max(1, area.height() - 1));
    }
}
