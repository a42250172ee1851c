/** Adds, removes and aligns comments. */
@NullMarked
package stipple.core.edit.comment;

import org.jspecify.annotations.NullMarked;
