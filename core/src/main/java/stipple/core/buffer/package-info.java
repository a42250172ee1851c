/** Buffers, with their markers, properties, overlays and undo records, and the one path for edits. */
@NullMarked
package stipple.core.buffer;

import org.jspecify.annotations.NullMarked;
