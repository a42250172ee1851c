@NullMarked
package stipple.core.edit.mark;

import org.jspecify.annotations.NullMarked;
