package stipple.app.kit.shell;

/** The port to the buffers in which one talks with a shell. */
public interface ShellBuffers {
    /** Puts the current buffer in `shell-mode'. */
    void enterMode();
}
