/** Time values, calendars and zones. */
@NullMarked
package stipple.core.lisp.builtin.time;

import org.jspecify.annotations.NullMarked;
