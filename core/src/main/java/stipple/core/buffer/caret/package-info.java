@NullMarked
package stipple.core.buffer.caret;

import org.jspecify.annotations.NullMarked;
