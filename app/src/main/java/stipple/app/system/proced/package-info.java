/** A list of the system's processes, in which they can be signalled. */
@NullMarked
package stipple.app.system.proced;

import org.jspecify.annotations.NullMarked;
