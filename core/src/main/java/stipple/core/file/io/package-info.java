/** Reads and writes a buffer's file, and guards it with stamps and locks. */
@NullMarked
package stipple.core.file.io;

import org.jspecify.annotations.NullMarked;
