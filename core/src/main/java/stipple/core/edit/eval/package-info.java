@NullMarked
package stipple.core.edit.eval;

import org.jspecify.annotations.NullMarked;
