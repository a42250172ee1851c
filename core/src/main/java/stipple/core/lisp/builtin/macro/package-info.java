/** Backquote, the defining and control macros, and macro expansion. */
@NullMarked
package stipple.core.lisp.builtin.macro;

import org.jspecify.annotations.NullMarked;
