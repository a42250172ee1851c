@NullMarked
package stipple.core.buffer.syntax;

import org.jspecify.annotations.NullMarked;
