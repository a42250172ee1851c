@NullMarked
package stipple.core.buffer.primitives;

import org.jspecify.annotations.NullMarked;
