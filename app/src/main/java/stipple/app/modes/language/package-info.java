@NullMarked
package stipple.app.modes.language;

import org.jspecify.annotations.NullMarked;
