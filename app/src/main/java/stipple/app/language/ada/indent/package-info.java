/** Indents Ada. */
@NullMarked
package stipple.app.language.ada.indent;

import org.jspecify.annotations.NullMarked;
