@NullMarked
package stipple.core.buffer;

import org.jspecify.annotations.NullMarked;
