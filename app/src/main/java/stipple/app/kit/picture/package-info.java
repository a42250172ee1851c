/** The port through which other features show images and dots in braille. */
@NullMarked
package stipple.app.kit.picture;

import org.jspecify.annotations.NullMarked;
