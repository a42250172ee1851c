@NullMarked
package stipple.app.braille.canvas;

import org.jspecify.annotations.NullMarked;
