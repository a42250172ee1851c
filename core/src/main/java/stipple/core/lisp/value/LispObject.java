package stipple.core.lisp.value;

/** A value that Lisp knows only by its functions: a buffer, a marker, a window, a process. */
public interface LispObject {
    /** What type-of returns. */
    String typeName();

    /** What the printer shows between the angle brackets. */
    String describe();
}
