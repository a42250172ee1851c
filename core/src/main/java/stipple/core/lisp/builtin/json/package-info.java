/** Reads and writes JSON. */
@NullMarked
package stipple.core.lisp.builtin.json;

import org.jspecify.annotations.NullMarked;
