/** Records, runs and edits keyboard macros. */
@NullMarked
package stipple.core.edit.macro;

import org.jspecify.annotations.NullMarked;
