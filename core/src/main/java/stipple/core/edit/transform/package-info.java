/** Changes case, blanks, order and alignment. */
@NullMarked
package stipple.core.edit.transform;

import org.jspecify.annotations.NullMarked;
