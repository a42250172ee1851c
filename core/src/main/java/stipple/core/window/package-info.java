@NullMarked
package stipple.core.window;

import org.jspecify.annotations.NullMarked;
