/** Prompts, their histories, and completing in them. */
@NullMarked
package stipple.core.minibuffer;

import org.jspecify.annotations.NullMarked;
