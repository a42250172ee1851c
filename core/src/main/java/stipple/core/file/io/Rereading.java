package stipple.core.file.io;

/** How a buffer that is found to be out of date gets its file's text. */
public interface Rereading {
    /** Reverts the current buffer, asking first if it is modified. */
    void reread();
}
