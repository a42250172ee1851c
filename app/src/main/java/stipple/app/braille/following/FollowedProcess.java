package stipple.app.braille.following;

import java.io.IOException;
import java.io.Reader;
import java.util.concurrent.Callable;
import stipple.tty.device.OutputEcho;
import stipple.tty.device.ProcessSignals;
import stipple.tty.device.TerminalDevice;

/** Lets a {@link Following} have the process: C-c ends it in good order, and typing does not move its picture. */
public final class FollowedProcess {
    private FollowedProcess() {}

    public static void run(Following following, Callable<Reader> text) throws IOException {
        OutputEcho echo = new OutputEcho();
        Thread atExit = new Thread(() -> {
            following.stop();
            echo.restore();
        });
        Runtime.getRuntime().addShutdownHook(atExit);
        if (TerminalDevice.sizeOfOutput() != null) ProcessSignals.handle("CONT", following::redraw);
        try {
            // Not before the first picture: the command that feeds us may be asking for a password.
            following.run(text, echo::suppress);
        } finally {
            echo.restore();
            try {
                Runtime.getRuntime().removeShutdownHook(atExit);
            } catch (IllegalStateException alreadyEnding) {
                // C-c ended the input and the program at once.
            }
        }
    }
}
