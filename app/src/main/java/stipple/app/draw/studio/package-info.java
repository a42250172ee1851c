@NullMarked
package stipple.app.draw.studio;

import org.jspecify.annotations.NullMarked;
