@NullMarked
package stipple.core.lisp.builtin.macro;

import org.jspecify.annotations.NullMarked;
