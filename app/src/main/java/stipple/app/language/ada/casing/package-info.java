/** Gives Ada's keywords and names their letter case. */
@NullMarked
package stipple.app.language.ada.casing;

import org.jspecify.annotations.NullMarked;
