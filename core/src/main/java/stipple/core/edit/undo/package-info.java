@NullMarked
package stipple.core.edit.undo;

import org.jspecify.annotations.NullMarked;
