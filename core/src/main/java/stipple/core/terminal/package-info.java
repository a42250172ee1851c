/** The port that a terminal implements, and the state of each terminal. */
@NullMarked
package stipple.core.terminal;

import org.jspecify.annotations.NullMarked;
