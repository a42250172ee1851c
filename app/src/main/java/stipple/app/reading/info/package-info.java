/** Reads Info manuals, and Stipple's own manual in the same way. */
@NullMarked
package stipple.app.reading.info;

import org.jspecify.annotations.NullMarked;
