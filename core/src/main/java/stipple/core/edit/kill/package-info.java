/** The kill ring, killing and yanking. */
@NullMarked
package stipple.core.edit.kill;

import org.jspecify.annotations.NullMarked;
