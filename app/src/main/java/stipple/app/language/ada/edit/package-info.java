/** Ada's casing, motion, templates and parameter lists. */
@NullMarked
package stipple.app.language.ada.edit;

import org.jspecify.annotations.NullMarked;
