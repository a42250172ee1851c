package stipple.core.lisp.value;

/** A value that stands for a buffer position wherever a number is wanted: a marker. */
public interface Positioned {
    /** Signals an error if it points nowhere. */
    long position();

    /** Whether Lisp's equal holds between the two. */
    boolean isSamePlace(Positioned other);
}
