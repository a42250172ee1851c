/** The mark, its rings and the region. */
@NullMarked
package stipple.core.edit.mark;

import org.jspecify.annotations.NullMarked;
