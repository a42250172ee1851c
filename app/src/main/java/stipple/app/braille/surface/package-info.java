@NullMarked
package stipple.app.braille.surface;

import org.jspecify.annotations.NullMarked;
