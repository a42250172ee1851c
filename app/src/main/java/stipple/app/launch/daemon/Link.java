package stipple.app.launch.daemon;

import java.io.IOException;
import stipple.core.terminal.Terminal;

/** The daemon's way to one client. */
interface Link {
    boolean offersTerminal();

    /** Takes over the terminal that the client offers. */
    Terminal openTerminal();

    /** Returns when the client has gone, or at once if its terminal will tell of that. */
    void awaitDeparture();

    /** Gives the terminal back, and has the client print, complain unless that is empty, and exit. It may block. */
    void finish(int status, byte[] printed, String complaint) throws IOException;
}
