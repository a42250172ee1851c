@NullMarked
package stipple.core.edit.register;

import org.jspecify.annotations.NullMarked;
