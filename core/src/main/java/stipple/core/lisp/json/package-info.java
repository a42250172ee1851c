@NullMarked
package stipple.core.lisp.json;

import org.jspecify.annotations.NullMarked;
