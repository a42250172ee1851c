@NullMarked
package stipple.app.draw.image;

import org.jspecify.annotations.NullMarked;
