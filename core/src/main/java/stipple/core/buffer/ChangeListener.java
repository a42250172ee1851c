package stipple.core.buffer;

/** Told of every change to a buffer's text, whether or not modification hooks are inhibited. */
public interface ChangeListener {
    /** The text from {@code from} to {@code oldEnd} has become that from {@code from} to {@code newEnd}. */
    void textChanged(long from, long oldEnd, long newEnd);

    default void propertiesChanged(long from, long to) {}
}
