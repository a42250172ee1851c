/** The calendar's window, with holidays, the sun and the moon. */
@NullMarked
package stipple.app.desk.calendar;

import org.jspecify.annotations.NullMarked;
