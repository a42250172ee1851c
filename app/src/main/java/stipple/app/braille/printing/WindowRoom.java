package stipple.app.braille.printing;

import stipple.app.braille.canvas.CellSize;
import stipple.core.display.TextArea;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.window.Windows;

/** The size of a picture that is to be inserted in a buffer. */
public final class WindowRoom {
    private final Lisp lisp;
    private final Lazy<Windows> windows;

    WindowRoom(Lisp lisp, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.windows = windows;
    }

    /** What the selected window shows without continuing or scrolling; in batch, 80x24. */
    public CellSize size() {
        if (lisp.host().batch()) return CellSize.DEFAULT;
        TextArea area = TextArea.of(windows.get().selected());
        return new CellSize(Math.max(1, area.width() - 1), Math.max(1, area.height() - 1));
    }

    /** Reads WxH, with the window's room for a 0. */
    public CellSize parse(String text) {
        try {
            return CellSize.parse(text, size());
        } catch (IllegalArgumentException malformed) {
            throw LispError.userError(String.valueOf(malformed.getMessage()));
        }
    }
}
