@NullMarked
package stipple.app.modes.make;

import org.jspecify.annotations.NullMarked;
