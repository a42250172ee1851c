/** Scrolls, moves by screen lines, and moves among windows. */
@NullMarked
package stipple.core.edit.window;

import org.jspecify.annotations.NullMarked;
