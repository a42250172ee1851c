/** Subprocesses as Lisp sees them. */
@NullMarked
package stipple.core.process;

import org.jspecify.annotations.NullMarked;
