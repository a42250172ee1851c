/** An interactive shell in a buffer. */
@NullMarked
package stipple.app.system.shell;

import org.jspecify.annotations.NullMarked;
