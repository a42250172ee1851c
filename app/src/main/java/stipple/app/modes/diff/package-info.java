@NullMarked
package stipple.app.modes.diff;

import org.jspecify.annotations.NullMarked;
