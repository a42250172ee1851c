@NullMarked
package stipple.core.loop.minibuffer;

import org.jspecify.annotations.NullMarked;
