/** A buffer's text seen as a canvas of dots and cells. */
@NullMarked
package stipple.app.braille.surface;

import org.jspecify.annotations.NullMarked;
