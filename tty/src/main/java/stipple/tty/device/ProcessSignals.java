package stipple.tty.device;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jline.utils.Signals;

/** The signals that concern a program on a terminal. */
public final class ProcessSignals {
    private ProcessSignals() {}

    /** Runs the action on a thread of its own whenever the signal, such as "WINCH", arrives. */
    public static void handle(String name, Runnable action) {
        Signals.register(name, action);
    }

    /**
     * Stops the whole job, as the terminal's suspend key would, and returns when the shell continues it. With no job
     * control the system ignores the request.
     */
    public static void stopJob() {
        Object handler = Signals.registerDefault("TSTP");
        try {
            // The child is in the job too, so it ends only after the job is continued.
            new ProcessBuilder("/bin/sh", "-c", "kill -TSTP 0").start().waitFor();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            Signals.unregister("TSTP", handler);
        }
    }
}
