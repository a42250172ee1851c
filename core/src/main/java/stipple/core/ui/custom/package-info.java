/** Gives options the values that were saved for them. */
@NullMarked
package stipple.core.ui.custom;

import org.jspecify.annotations.NullMarked;
