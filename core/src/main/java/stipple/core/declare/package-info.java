/** The annotations that declare Lisp functions, variables, keys and services. */
@NullMarked
package stipple.core.declare;

import org.jspecify.annotations.NullMarked;
