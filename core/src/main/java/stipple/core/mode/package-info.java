/** The basic major modes, from which the others derive. */
@NullMarked
package stipple.core.mode;

import org.jspecify.annotations.NullMarked;
