/** Auto-saves unsaved work, and brings it back. */
@NullMarked
package stipple.core.file.recovery;

import org.jspecify.annotations.NullMarked;
