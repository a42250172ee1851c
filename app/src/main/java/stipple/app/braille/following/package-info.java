/** Redraws a picture as the lines of a stream or a growing file come. */
@NullMarked
package stipple.app.braille.following;

import org.jspecify.annotations.NullMarked;
