package stipple.core.window;

/** The port behind the frame parameters that are a matter of faces. */
public interface FrameColors {
    /** Dark or light. */
    Object backgroundMode(Frame frame);

    void setForeground(Frame frame, Object color);

    void setBackground(Frame frame, Object color);
}
