@NullMarked
package stipple.core.lisp.runtime;

import org.jspecify.annotations.NullMarked;
