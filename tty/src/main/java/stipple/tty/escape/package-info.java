/** Reads the escape sequences in what other programs write, and keeps the screen that they draw. */
@NullMarked
package stipple.tty.escape;

import org.jspecify.annotations.NullMarked;
