@NullMarked
package stipple.core.lisp.data;

import org.jspecify.annotations.NullMarked;
