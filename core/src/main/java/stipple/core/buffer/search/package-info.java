/** Searches and replaces in buffers and strings. */
@NullMarked
package stipple.core.buffer.search;

import org.jspecify.annotations.NullMarked;
