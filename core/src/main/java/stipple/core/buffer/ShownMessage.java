package stipple.core.buffer;

/** The port through which a mode finds out whether it would cover a message in the echo area. */
public interface ShownMessage {
    boolean exists();
}
