package stipple.app.launch.daemon;

import java.io.IOException;

/** The daemon cannot be started or reached. The message is one line for the user. */
public final class DaemonRefusal extends IOException {
    private static final long serialVersionUID = 1L;

    public DaemonRefusal(String message) {
        super(message);
    }
}
