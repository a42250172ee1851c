/** A desktop window as a terminal, through Lanterna's Swing terminal. */
@NullMarked
package stipple.tty.window;

import org.jspecify.annotations.NullMarked;
