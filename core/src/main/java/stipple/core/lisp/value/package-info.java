/** Lisp's values and errors, and converting them to and from Java. */
@NullMarked
package stipple.core.lisp.value;

import org.jspecify.annotations.NullMarked;
