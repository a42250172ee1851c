@NullMarked
package stipple.core.edit.typing;

import org.jspecify.annotations.NullMarked;
