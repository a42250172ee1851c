/** Keeps text, places and windows in registers. */
@NullMarked
package stipple.core.edit.register;

import org.jspecify.annotations.NullMarked;
