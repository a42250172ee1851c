@NullMarked
package stipple.core.process;

import org.jspecify.annotations.NullMarked;
