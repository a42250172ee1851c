/** Python mode and its indenting. */
@NullMarked
package stipple.app.language.python;

import org.jspecify.annotations.NullMarked;
