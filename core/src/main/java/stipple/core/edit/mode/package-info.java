/** The Lisp modes, and minor modes that change how any text looks or is paged. */
@NullMarked
package stipple.core.edit.mode;

import org.jspecify.annotations.NullMarked;
