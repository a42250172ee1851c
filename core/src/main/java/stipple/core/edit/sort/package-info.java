/** Sorts lines, fields and records. */
@NullMarked
package stipple.core.edit.sort;

import org.jspecify.annotations.NullMarked;
