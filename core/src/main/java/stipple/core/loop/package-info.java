@NullMarked
package stipple.core.loop;

import org.jspecify.annotations.NullMarked;
