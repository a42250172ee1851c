@NullMarked
package stipple.app.modes.outline;

import org.jspecify.annotations.NullMarked;
