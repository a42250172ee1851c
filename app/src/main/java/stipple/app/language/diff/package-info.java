/** The mode for patches. */
@NullMarked
package stipple.app.language.diff;

import org.jspecify.annotations.NullMarked;
