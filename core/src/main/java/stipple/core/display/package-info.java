/** Faces and colours, and laying windows out into a frame matrix. */
@NullMarked
package stipple.core.display;

import org.jspecify.annotations.NullMarked;
