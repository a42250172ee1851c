/** Leaves the text of huge files on disk: scans them, reads their blocks, and puts edited text in scratch files. */
@NullMarked
package stipple.core.file.stored;

import org.jspecify.annotations.NullMarked;
