package stipple.core.buffer;

/** Lets the file layer lock a buffer's file, or refuse by an error, before an unmodified buffer is changed. */
public interface FirstChangeGuard {
    void beforeFirstChange(Buffer buffer);
}
