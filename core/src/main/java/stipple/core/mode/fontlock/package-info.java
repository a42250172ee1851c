/** Highlights text as it comes into view. */
@NullMarked
package stipple.core.mode.fontlock;

import org.jspecify.annotations.NullMarked;
