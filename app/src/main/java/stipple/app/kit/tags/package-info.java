/** Chooses and reads tags tables. */
@NullMarked
package stipple.app.kit.tags;

import org.jspecify.annotations.NullMarked;
