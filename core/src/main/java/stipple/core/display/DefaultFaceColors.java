package stipple.core.display;

import static stipple.core.display.ColorFunctions_Calls.frameTerminalDefaultBgMode;
import static stipple.core.display.FaceFunctions_Calls.setFaceBackground;
import static stipple.core.display.FaceFunctions_Calls.setFaceForeground;

import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.Frame;
import stipple.core.window.FrameColors;

/** A frame's colours are those of its default face. */
@Adapter
final class DefaultFaceColors implements FrameColors {
    private final Lisp lisp;

    DefaultFaceColors(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public Object backgroundMode(Frame frame) {
        return frameTerminalDefaultBgMode(lisp, frame);
    }

    @Override
    public void setForeground(Frame frame, Object color) {
        setFaceForeground(lisp, lisp.intern("default"), color, frame);
    }

    @Override
    public void setBackground(Frame frame, Object color) {
        setFaceBackground(lisp, lisp.intern("default"), color, frame);
    }
}
