/** Org mode itself: its set-up, highlighting, and the keys whose work depends on where point is. */
@NullMarked
package stipple.app.writing.org;

import org.jspecify.annotations.NullMarked;
