@NullMarked
package stipple.core.edit.transform;

import org.jspecify.annotations.NullMarked;
