@NullMarked
package stipple.core.mode.imenu;

import org.jspecify.annotations.NullMarked;
