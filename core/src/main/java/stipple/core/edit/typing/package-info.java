/** Inserts and deletes what is typed. */
@NullMarked
package stipple.core.edit.typing;

import org.jspecify.annotations.NullMarked;
