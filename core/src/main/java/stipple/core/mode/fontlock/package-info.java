@NullMarked
package stipple.core.mode.fontlock;

import org.jspecify.annotations.NullMarked;
