/** Reads and writes JSON. */
@NullMarked
package stipple.core.buffer.json;

import org.jspecify.annotations.NullMarked;
