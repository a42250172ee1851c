@NullMarked
package stipple.app.modes.python;

import org.jspecify.annotations.NullMarked;
