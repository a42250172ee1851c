@NullMarked
package stipple.core.lisp;

import org.jspecify.annotations.NullMarked;
