/** Shows images and plays animations in the shell. */
@NullMarked
package stipple.app.braille.play;

import org.jspecify.annotations.NullMarked;
