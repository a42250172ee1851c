@NullMarked
package stipple.core.edit.window;

import org.jspecify.annotations.NullMarked;
