/** Comparing files and buffers with the diff program. */
@NullMarked
package stipple.app.develop.compare;

import org.jspecify.annotations.NullMarked;
