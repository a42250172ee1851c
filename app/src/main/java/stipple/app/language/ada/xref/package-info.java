/** Finds Ada declarations and references in GNAT's library files. */
@NullMarked
package stipple.app.language.ada.xref;

import org.jspecify.annotations.NullMarked;
