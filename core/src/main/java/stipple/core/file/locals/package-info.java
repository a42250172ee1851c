/** Chooses a file's mode, and applies its safe local variables. */
@NullMarked
package stipple.core.file.locals;

import org.jspecify.annotations.NullMarked;
