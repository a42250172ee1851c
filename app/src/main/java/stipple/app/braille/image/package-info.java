/** Turns images into dots, and drawings into PNG, GIF and SVG. */
@NullMarked
package stipple.app.braille.image;

import org.jspecify.annotations.NullMarked;
