/** A terminal in a window, for programs and serial ports. */
@NullMarked
package stipple.app.system.term;

import org.jspecify.annotations.NullMarked;
