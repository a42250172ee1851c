@NullMarked
package stipple.app.braille.image;

import org.jspecify.annotations.NullMarked;
