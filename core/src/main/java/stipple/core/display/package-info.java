@NullMarked
package stipple.core.display;

import org.jspecify.annotations.NullMarked;
