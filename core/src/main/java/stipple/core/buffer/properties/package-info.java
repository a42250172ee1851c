@NullMarked
package stipple.core.buffer.properties;

import org.jspecify.annotations.NullMarked;
