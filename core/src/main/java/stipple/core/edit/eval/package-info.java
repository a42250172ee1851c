/** Evaluates Lisp in a buffer or from the minibuffer. */
@NullMarked
package stipple.core.edit.eval;

import org.jspecify.annotations.NullMarked;
