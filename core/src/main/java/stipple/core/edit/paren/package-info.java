/** Matches, pairs and moves brackets. */
@NullMarked
package stipple.core.edit.paren;

import org.jspecify.annotations.NullMarked;
