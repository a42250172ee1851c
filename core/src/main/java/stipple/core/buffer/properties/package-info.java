/** The Lisp functions on text properties and overlays. */
@NullMarked
package stipple.core.buffer.properties;

import org.jspecify.annotations.NullMarked;
