/** Frames, their trees of windows, and choosing a window for a buffer. */
@NullMarked
package stipple.core.window;

import org.jspecify.annotations.NullMarked;
