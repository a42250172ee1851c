@NullMarked
package stipple.app.braille.draw;

import org.jspecify.annotations.NullMarked;
