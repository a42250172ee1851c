@NullMarked
package stipple.app.braille.studio;

import org.jspecify.annotations.NullMarked;
