/** Short words for moving, matching and editing at point, from which commands are made. */
@NullMarked
package stipple.core.buffer.caret;

import org.jspecify.annotations.NullMarked;
