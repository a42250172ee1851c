/** The mode for shell scripts. */
@NullMarked
package stipple.app.language.shell;

import org.jspecify.annotations.NullMarked;
