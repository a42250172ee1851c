/** The diary, appointments, the time clock, and calendars to print. */
@NullMarked
package stipple.app.desk.calendar.diary;

import org.jspecify.annotations.NullMarked;
