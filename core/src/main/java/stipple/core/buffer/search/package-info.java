@NullMarked
package stipple.core.buffer.search;

import org.jspecify.annotations.NullMarked;
