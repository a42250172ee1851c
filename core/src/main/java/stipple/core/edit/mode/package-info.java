@NullMarked
package stipple.core.edit.mode;

import org.jspecify.annotations.NullMarked;
