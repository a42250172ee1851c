/** The port to the programs that have had a file opened, and wait until it has been edited. */
@NullMarked
package stipple.app.kit.caller;

import org.jspecify.annotations.NullMarked;
