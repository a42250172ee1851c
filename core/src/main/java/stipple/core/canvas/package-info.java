@NullMarked
package stipple.core.canvas;

import org.jspecify.annotations.NullMarked;
