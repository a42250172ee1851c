/** A buffer that talks with a running program. */
@NullMarked
package stipple.app.kit.comint;

import org.jspecify.annotations.NullMarked;
