package stipple.core.buffer;

/** The port through which a buffer reaches the file that it visits. Each method is the Lisp function of its name. */
public interface FileTies {
    Object visitedFileModtime();

    void lockBuffer();

    void unlockBuffer();
}
