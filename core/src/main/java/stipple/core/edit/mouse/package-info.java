@NullMarked
package stipple.core.edit.mouse;

import org.jspecify.annotations.NullMarked;
