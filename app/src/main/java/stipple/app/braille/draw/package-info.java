/** The Lisp functions that draw, and importing and exporting pictures. */
@NullMarked
package stipple.app.braille.draw;

import org.jspecify.annotations.NullMarked;
