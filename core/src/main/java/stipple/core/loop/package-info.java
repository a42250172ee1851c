/** The command loop, with its key reading, messages and timers. */
@NullMarked
package stipple.core.loop;

import org.jspecify.annotations.NullMarked;
