/** The port through which a language's mode starts a debugger. */
@NullMarked
package stipple.app.kit.debug;

import org.jspecify.annotations.NullMarked;
