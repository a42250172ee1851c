@NullMarked
package stipple.app.braille.printing;

import org.jspecify.annotations.NullMarked;
