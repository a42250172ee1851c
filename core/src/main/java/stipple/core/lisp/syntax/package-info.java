/** The Lisp reader and printer. */
@NullMarked
package stipple.core.lisp.syntax;

import org.jspecify.annotations.NullMarked;
