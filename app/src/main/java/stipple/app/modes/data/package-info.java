@NullMarked
package stipple.app.modes.data;

import org.jspecify.annotations.NullMarked;
