@NullMarked
package stipple.core.edit.motion;

import org.jspecify.annotations.NullMarked;
