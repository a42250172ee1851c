/** The port through which a feature runs a compiler and lists its messages. */
@NullMarked
package stipple.app.kit.compile;

import org.jspecify.annotations.NullMarked;
