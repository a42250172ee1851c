/** Finds the headings of an outline in any mode, moves among them and folds them. */
@NullMarked
package stipple.core.mode.outline;

import org.jspecify.annotations.NullMarked;
