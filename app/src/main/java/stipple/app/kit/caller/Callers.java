package stipple.app.kit.caller;

import stipple.core.buffer.Buffer;

/** The port to a program that runs Stipple as its editor. */
public interface Callers {
    /**
     * Is done with the buffer, which needs no saving, and kills it. A client of the daemon that waits for it exits, and
     * so does this editor if it was started for the file. Unless the edit {@code succeeded}, they exit with a failure.
     */
    void answer(Buffer buffer, boolean succeeded);
}
