@NullMarked
package stipple.app.draw;

import org.jspecify.annotations.NullMarked;
