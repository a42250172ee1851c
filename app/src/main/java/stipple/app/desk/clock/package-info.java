/** The time of day in the mode line. */
@NullMarked
package stipple.app.desk.clock;

import org.jspecify.annotations.NullMarked;
