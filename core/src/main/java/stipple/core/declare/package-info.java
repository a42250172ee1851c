@NullMarked
package stipple.core.declare;

import org.jspecify.annotations.NullMarked;
