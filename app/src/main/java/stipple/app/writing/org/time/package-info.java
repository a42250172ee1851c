/** Org's timestamps, durations and date prompt. */
@NullMarked
package stipple.app.writing.org.time;

import org.jspecify.annotations.NullMarked;
