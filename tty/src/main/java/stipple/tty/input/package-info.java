/** Decodes a terminal's bytes into events. */
@NullMarked
package stipple.tty.input;

import org.jspecify.annotations.NullMarked;
