@NullMarked
package stipple.core.edit.sort;

import org.jspecify.annotations.NullMarked;
