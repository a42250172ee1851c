package stipple.app.kit.diff;

import stipple.core.buffer.Buffer;

/** The port to Ediff. */
public interface Comparisons {
    /** Starts a session on two buffers. {@code atQuit} runs once the user has ended it. */
    void compare(Buffer a, Buffer b, Runnable atQuit);
}
