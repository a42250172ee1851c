/** Reads the escape sequences in what other programs write. */
@NullMarked
package stipple.tty.escape;

import org.jspecify.annotations.NullMarked;
