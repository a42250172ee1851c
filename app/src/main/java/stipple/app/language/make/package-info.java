/** The mode for makefiles. */
@NullMarked
package stipple.app.language.make;

import org.jspecify.annotations.NullMarked;
