package stipple.core.window;

import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Reads the Lisp arguments that name a display or a choice of frames. */
public final class FrameArguments {
    private final Windows windows;

    FrameArguments(Windows windows) {
        this.windows = windows;
    }

    /** A frame on the terminal that a DISPLAY or TERMINAL argument names; nil is the selected frame's. */
    public Frame onDisplay(Object display) {
        if (display instanceof LispString name) throw LispError.error("Display " + name + " does not exist");
        if (display instanceof Screen.Owner terminal && terminal.screen().live) return terminal.screen().shown;

        return windows.frameOf(display);
    }

    /** The frames that an ALL-FRAMES argument takes in. Every frame of the fallback's terminal counts as visible. */
    List<Frame> scope(Object allFrames, Frame fallback) {
        if (allFrames == T) return windows.frames();
        if (isSymbol(allFrames, "visible") || allFrames.equals(0L)) return windows.framesOn(fallback.screen);
        return List.of(allFrames instanceof Frame ? windows.frameOf(allFrames) : fallback);
    }

    /** The ordinary windows of those frames. */
    List<Window> windowsIn(Object allFrames, Frame fallback) {
        List<Window> found = new ArrayList<>();
        for (Frame frame : scope(allFrames, fallback)) frame.root.collectLeaves(found);
        return found;
    }
}
