@NullMarked
package stipple.core.lisp.macro;

import org.jspecify.annotations.NullMarked;
