@NullMarked
package stipple.app.modes.prose;

import org.jspecify.annotations.NullMarked;
