package stipple.core.lisp.runtime;

import stipple.core.lisp.value.LispString;

/** A buffer or a marker, as a place for the reader to read from and the printer to print to. */
public interface TextStream {
    void write(LispString text);

    /** Reads one form and moves past it. */
    Object read(Lisp lisp);
}
