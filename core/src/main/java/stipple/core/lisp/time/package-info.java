@NullMarked
package stipple.core.lisp.time;

import org.jspecify.annotations.NullMarked;
