/** Records, runs and edits keyboard macros. */
@NullMarked
package stipple.core.loop.macro;

import org.jspecify.annotations.NullMarked;
