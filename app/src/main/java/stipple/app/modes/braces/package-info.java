@NullMarked
package stipple.app.modes.braces;

import org.jspecify.annotations.NullMarked;
