/** Ada mode and its menu. */
@NullMarked
package stipple.app.language.ada;

import org.jspecify.annotations.NullMarked;
