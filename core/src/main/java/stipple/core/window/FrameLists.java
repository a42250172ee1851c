package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.FrameFunctions_Calls.frameList;
import static stipple.core.window.FrameFunctions_Calls.makeFrame;
import static stipple.core.window.FrameFunctions_Calls.modifyFrameParameters;
import static stipple.core.window.FrameFunctions_Calls.nextFrame;
import static stipple.core.window.FrameFunctions_Calls.selectedFrame;
import static stipple.core.window.WindowSelection_Calls.nextWindow;
import static stipple.core.window.WindowSelection_Calls.previousWindow;
import static stipple.core.window.WindowSelection_Calls.selectWindow;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** Going through all frames. */
@Feature("frame")
final class FrameLists {

    private final Lisp lisp;

    FrameLists(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return the frames that PREDICATE accepts. */
    @Defun
    List<Frame> filteredFrameList(Object predicate) {
        return frameList(lisp).stream()
                .filter(frame -> lisp.funcall(predicate, frame) != NIL)
                .toList();
    }

    /** Give all frames, and those made later, the parameters of ALIST. */
    @Defun
    void modifyAllFramesParameters(Object alist) {
        for (Frame frame : frameList(lisp)) modifyFrameParameters(lisp, frame, alist);
        List<Object> kept = toList(lisp.value(FrameFunctions.DEFAULT_FRAME_ALIST));
        kept.removeIf(entry -> assq(car(entry), alist) != NIL);
        lisp.set(FrameFunctions.DEFAULT_FRAME_ALIST, listOf(toList(alist), listOf(kept)));
    }

    /** Return another frame of this terminal, made if there is none. */
    @Defun
    Frame getOtherFrame() {
        return nextFrame(lisp) == selectedFrame(lisp) ? makeFrame(lisp) : nextFrame(lisp);
    }

    /** Select the next window, going on to the terminal's other frames. */
    @Command(name = {"next-window-any-frame", "next-multiframe-window"})
    void nextWindowAnyFrame() {
        selectWindow(lisp, nextWindow(lisp, NIL, NIL, 0L));
    }

    /** Select the previous window, going on to the terminal's other frames. */
    @Command(name = {"previous-window-any-frame", "previous-multiframe-window"})
    void previousWindowAnyFrame() {
        selectWindow(lisp, previousWindow(lisp, NIL, NIL, 0L));
    }
}
