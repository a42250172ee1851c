/** Coloured text as .ans files hold it, with SGR sequences, and as a grid of cells. */
@NullMarked
package stipple.app.braille.ans;

import org.jspecify.annotations.NullMarked;
