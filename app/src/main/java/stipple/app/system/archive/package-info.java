/** Compressed and encrypted files, and the members of tar and zip archives. */
@NullMarked
package stipple.app.system.archive;

import org.jspecify.annotations.NullMarked;
