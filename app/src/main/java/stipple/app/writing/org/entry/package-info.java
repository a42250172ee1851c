/** What an Org entry carries: its tags, priority, properties, planning and log. */
@NullMarked
package stipple.app.writing.org.entry;

import org.jspecify.annotations.NullMarked;
