package stipple.core.file.io;

import stipple.core.buffer.Buffer;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.Rope;

/** The port to the format in which a file keeps the colours that a buffer has as text properties. */
public interface StyledFormat {
    LispString decode(Rope fileText);

    /** Any thread may call it. Text without properties stays as it is. */
    Rope encode(Rope text, PropertyRuns properties);

    /** Whether the colours between these positions are the user's work, rather than a mode's highlighting. */
    boolean isPainted(Buffer buffer, long from, long to);
}
