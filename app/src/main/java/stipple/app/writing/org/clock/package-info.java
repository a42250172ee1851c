/** Clocking the time spent on Org entries, and its reports. */
@NullMarked
package stipple.app.writing.org.clock;

import org.jspecify.annotations.NullMarked;
