/** The calendars of the world and the astronomy behind them, on day numbers. */
@NullMarked
package stipple.app.desk.calendar.reckoning;

import org.jspecify.annotations.NullMarked;
