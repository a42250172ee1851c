/** Marks and edits rectangles. */
@NullMarked
package stipple.core.edit.rectangle;

import org.jspecify.annotations.NullMarked;
