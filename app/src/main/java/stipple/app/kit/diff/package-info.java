/** Differences between two versions of a file. */
@NullMarked
package stipple.app.kit.diff;

import org.jspecify.annotations.NullMarked;
