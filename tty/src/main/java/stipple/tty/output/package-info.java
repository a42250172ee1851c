/** Turns the difference between two frames into the fewest bytes. */
@NullMarked
package stipple.tty.output;

import org.jspecify.annotations.NullMarked;
