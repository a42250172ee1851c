@NullMarked
package stipple.app.draw.surface;

import org.jspecify.annotations.NullMarked;
