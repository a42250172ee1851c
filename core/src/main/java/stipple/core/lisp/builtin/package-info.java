@NullMarked
package stipple.core.lisp.builtin;

import org.jspecify.annotations.NullMarked;
