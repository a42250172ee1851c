@NullMarked
package stipple.core.minibuffer;

import org.jspecify.annotations.NullMarked;
