/** Finds the definitions in a buffer. */
@NullMarked
package stipple.core.mode.imenu;

import org.jspecify.annotations.NullMarked;
