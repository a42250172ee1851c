/** Turns images into dots, and drawings into PNG and SVG. */
@NullMarked
package stipple.app.braille.image;

import org.jspecify.annotations.NullMarked;
