package stipple.tty.device;

/** There is no terminal that the editor can use. The message is one line for the user. */
public final class TerminalUnavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TerminalUnavailable(String message) {
        super(message);
    }
}
