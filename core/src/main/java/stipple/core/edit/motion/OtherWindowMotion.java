package stipple.core.edit.motion;

import static stipple.core.edit.motion.LineMotion_Calls.beginningOfBuffer;
import static stipple.core.edit.motion.LineMotion_Calls.endOfBuffer;
import static stipple.core.edit.window.Scrolling_Calls.otherWindowForScrolling;

import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Windows;

/** Moving to the ends of the buffer in the other window. */
@Feature("simple")
final class OtherWindowMotion {
    private final Lisp lisp;
    private final Windows windows;

    OtherWindowMotion(Lisp lisp, Windows windows) {
        this.lisp = lisp;
        this.windows = windows;
    }

    /** Run beginning-of-buffer with TENTHS in the next window. */
    @Command(
            value = "P",
            keys = {"M-<home>", "M-<begin>", "ESC <home>"})
    void beginningOfBufferOtherWindow(Object tenths) {
        inOtherWindow(() -> beginningOfBuffer(lisp, tenths));
    }

    /** Run end-of-buffer with TENTHS in the next window. */
    @Command(
            value = "P",
            keys = {"M-<end>", "ESC <end>"})
    void endOfBufferOtherWindow(Object tenths) {
        inOtherWindow(() -> endOfBuffer(lisp, tenths));
    }

    private void inOtherWindow(Runnable command) {
        try (Restore selection = windows.selectTemporarily(otherWindowForScrolling(lisp))) {
            command.run();
        }
    }
}
