@NullMarked
package stipple.core.edit.kill;

import org.jspecify.annotations.NullMarked;
