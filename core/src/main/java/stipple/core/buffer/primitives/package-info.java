/** The Lisp functions on buffers, point, markers and columns. */
@NullMarked
package stipple.core.buffer.primitives;

import org.jspecify.annotations.NullMarked;
