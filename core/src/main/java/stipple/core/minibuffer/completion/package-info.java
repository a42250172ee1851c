/** Completion tables and styles. */
@NullMarked
package stipple.core.minibuffer.completion;

import org.jspecify.annotations.NullMarked;
