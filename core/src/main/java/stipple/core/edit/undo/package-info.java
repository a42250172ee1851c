/** Undoes and redoes changes. */
@NullMarked
package stipple.core.edit.undo;

import org.jspecify.annotations.NullMarked;
